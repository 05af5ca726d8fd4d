package example.reports.migrations;

import static dev.reinhardt.db.schema.OnDelete.RESTRICT;
import static dev.reinhardt.db.schema.SqlType.BIGINT;
import static dev.reinhardt.db.schema.SqlType.DATE;
import static dev.reinhardt.db.schema.SqlType.INTEGER;
import static dev.reinhardt.db.schema.SqlType.decimal;
import static dev.reinhardt.db.schema.SqlType.text;
import static dev.reinhardt.migrations.Steps.column;
import static dev.reinhardt.migrations.Steps.createTable;
import static dev.reinhardt.migrations.Steps.foreignKey;
import static dev.reinhardt.migrations.Steps.index;
import static dev.reinhardt.migrations.Steps.unique;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import java.util.List;

public final class M0001_Initial extends Migration {
    public M0001_Initial() {
        super(FORMAT_1, "reports.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(
                createTable("part",
                        column("p_partkey", BIGINT).key(),
                        column("p_name", text(55)),
                        column("p_mfgr", text(25)),
                        column("p_brand", text(10)),
                        column("p_type", text(25)),
                        column("p_size", INTEGER),
                        column("p_container", text(10)),
                        column("p_retailprice", decimal(15, 2)),
                        column("p_comment", text(23))),
                createTable("region",
                        column("r_regionkey", BIGINT).key(),
                        column("r_name", text(25)),
                        column("r_comment", text(152))),
                createTable("nation",
                        column("n_nationkey", BIGINT).key(),
                        column("n_name", text(25)),
                        column("n_regionkey", BIGINT),
                        column("n_comment", text(152)))
                        .with(foreignKey("nation_n_regionkey_fkey", "n_regionkey", "region", "r_regionkey", RESTRICT),
                              index("nation_n_regionkey_idx", "n_regionkey")),
                createTable("customer",
                        column("c_custkey", BIGINT).key(),
                        column("c_name", text(25)),
                        column("c_address", text(40)),
                        column("c_nationkey", BIGINT),
                        column("c_phone", text(15)),
                        column("c_acctbal", decimal(15, 2)),
                        column("c_mktsegment", text(10)),
                        column("c_comment", text(117)))
                        .with(foreignKey("customer_c_nationkey_fkey", "c_nationkey", "nation", "n_nationkey", RESTRICT),
                              index("customer_c_nationkey_idx", "c_nationkey")),
                createTable("orders",
                        column("o_orderkey", BIGINT).key(),
                        column("o_custkey", BIGINT),
                        column("o_orderstatus", text(1)),
                        column("o_totalprice", decimal(15, 2)),
                        column("o_orderdate", DATE),
                        column("o_orderpriority", text(15)),
                        column("o_clerk", text(15)),
                        column("o_shippriority", INTEGER),
                        column("o_comment", text(79)))
                        .with(foreignKey("orders_o_custkey_fkey", "o_custkey", "customer", "c_custkey", RESTRICT),
                              index("orders_o_custkey_idx", "o_custkey")),
                createTable("supplier",
                        column("s_suppkey", BIGINT).key(),
                        column("s_name", text(25)),
                        column("s_address", text(40)),
                        column("s_nationkey", BIGINT),
                        column("s_phone", text(15)),
                        column("s_acctbal", decimal(15, 2)),
                        column("s_comment", text(101)))
                        .with(foreignKey("supplier_s_nationkey_fkey", "s_nationkey", "nation", "n_nationkey", RESTRICT),
                              index("supplier_s_nationkey_idx", "s_nationkey")),
                createTable("lineitem",
                        column("id", BIGINT).key().generated(),
                        column("l_orderkey", BIGINT),
                        column("l_partkey", BIGINT),
                        column("l_suppkey", BIGINT),
                        column("l_linenumber", INTEGER),
                        column("l_quantity", decimal(15, 2)),
                        column("l_extendedprice", decimal(15, 2)),
                        column("l_discount", decimal(15, 2)),
                        column("l_tax", decimal(15, 2)),
                        column("l_returnflag", text(1)),
                        column("l_linestatus", text(1)),
                        column("l_shipdate", DATE),
                        column("l_commitdate", DATE),
                        column("l_receiptdate", DATE),
                        column("l_shipinstruct", text(25)),
                        column("l_shipmode", text(10)),
                        column("l_comment", text(44)))
                        .with(foreignKey("lineitem_l_orderkey_fkey", "l_orderkey", "orders", "o_orderkey", RESTRICT),
                              index("lineitem_l_orderkey_idx", "l_orderkey"),
                              unique("lineitem_l_orderkey_l_linenumber_key", "l_orderkey", "l_linenumber"),
                              foreignKey("lineitem_l_partkey_fkey", "l_partkey", "part", "p_partkey", RESTRICT),
                              index("lineitem_l_partkey_idx", "l_partkey"),
                              foreignKey("lineitem_l_suppkey_fkey", "l_suppkey", "supplier", "s_suppkey", RESTRICT),
                              index("lineitem_l_suppkey_idx", "l_suppkey")),
                createTable("partsupp",
                        column("id", BIGINT).key().generated(),
                        column("ps_partkey", BIGINT),
                        column("ps_suppkey", BIGINT),
                        column("ps_availqty", INTEGER),
                        column("ps_supplycost", decimal(15, 2)),
                        column("ps_comment", text(199)))
                        .with(foreignKey("partsupp_ps_partkey_fkey", "ps_partkey", "part", "p_partkey", RESTRICT),
                              index("partsupp_ps_partkey_idx", "ps_partkey"),
                              unique("partsupp_ps_partkey_ps_suppkey_key", "ps_partkey", "ps_suppkey"),
                              foreignKey("partsupp_ps_suppkey_fkey", "ps_suppkey", "supplier", "s_suppkey", RESTRICT),
                              index("partsupp_ps_suppkey_idx", "ps_suppkey")));
    }
}

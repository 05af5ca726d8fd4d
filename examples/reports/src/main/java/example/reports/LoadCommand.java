package example.reports;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.settings.Engine;
import io.trino.tpch.LineItem;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "load", description = "Replaces all rows with those of TPC-H at scale 0.01.")
final class LoadCommand implements Runnable {
    private static final double SCALE = 0.01;
    private static final List<ModelType<?>> CHILDREN_FIRST = List.of(
            Items.MODEL,
            Sales.MODEL,
            Offers.MODEL,
            Parts.MODEL,
            Customers.MODEL,
            Suppliers.MODEL,
            Nations.MODEL,
            Regions.MODEL);

    private final Database db;

    @Spec
    CommandSpec spec = CommandSpec.create();

    LoadCommand(Database db) {
        this.db = db;
    }

    @Override
    public void run() {
        db.transaction(() -> {
            CHILDREN_FIRST.forEach(model -> model.objects(db).delete());
            fill(Regions.MODEL, TpchTable.REGION, row -> new Region(row.regionKey(), row.name(), row.comment()));
            fill(
                    Nations.MODEL,
                    TpchTable.NATION,
                    row -> new Nation(row.nationKey(), row.name(), Regions.ref(row.regionKey()), row.comment()));
            fill(
                    Suppliers.MODEL,
                    TpchTable.SUPPLIER,
                    row -> new Supplier(
                            row.supplierKey(),
                            row.name(),
                            row.address(),
                            Nations.ref(row.nationKey()),
                            row.phone(),
                            hundredths(row.accountBalanceInCents()),
                            row.comment()));
            fill(
                    Customers.MODEL,
                    TpchTable.CUSTOMER,
                    row -> new Customer(
                            row.customerKey(),
                            row.name(),
                            row.address(),
                            Nations.ref(row.nationKey()),
                            row.phone(),
                            hundredths(row.accountBalanceInCents()),
                            row.marketSegment(),
                            row.comment()));
            fill(
                    Parts.MODEL,
                    TpchTable.PART,
                    row -> new Part(
                            row.partKey(),
                            row.name(),
                            row.manufacturer(),
                            row.brand(),
                            row.type(),
                            row.size(),
                            row.container(),
                            hundredths(row.retailPriceInCents()),
                            row.comment()));
            fill(
                    Offers.MODEL,
                    TpchTable.PART_SUPPLIER,
                    row -> Offers.of(
                            Parts.ref(row.partKey()),
                            Suppliers.ref(row.supplierKey()),
                            row.availableQuantity(),
                            hundredths(row.supplyCostInCents()),
                            row.comment()));
            fill(Sales.MODEL, TpchTable.ORDERS, LoadCommand::sale);
            fill(Items.MODEL, TpchTable.LINE_ITEM, LoadCommand::item);
        });
        CHILDREN_FIRST.forEach(this::analyze);
    }

    /** A server updates its statistics some time after a bulk load. Until then, MySQL takes minutes over report 21. */
    private void analyze(ModelType<?> model) {
        db.sql((db.engine() == Engine.MYSQL ? "ANALYZE TABLE " : "ANALYZE ")
                        + model.table().name())
                .execute();
    }

    private <M, E extends TpchEntity> void fill(ModelType<M> model, TpchTable<E> table, Function<E, M> convert) {
        var rows = StreamSupport.stream(table.createGenerator(SCALE, 1, 1).spliterator(), false)
                .map(convert)
                .toList();
        model.objects(db).createAll(rows);
        spec.commandLine().getOut().println(model.plural() + ": " + rows.size());
    }

    private static Sale sale(io.trino.tpch.Order row) {
        return new Sale(
                row.orderKey(),
                Customers.ref(row.customerKey()),
                String.valueOf(row.orderStatus()),
                hundredths(row.totalPriceInCents()),
                LocalDate.ofEpochDay(row.orderDate()),
                row.orderPriority(),
                row.clerk(),
                row.shipPriority(),
                row.comment());
    }

    private static Item item(LineItem row) {
        return Items.of(
                Sales.ref(row.orderKey()),
                Parts.ref(row.partKey()),
                Suppliers.ref(row.supplierKey()),
                row.lineNumber(),
                BigDecimal.valueOf(row.quantity()),
                hundredths(row.extendedPriceInCents()),
                hundredths(row.discountPercent()),
                hundredths(row.taxPercent()),
                row.returnFlag(),
                row.status(),
                LocalDate.ofEpochDay(row.shipDate()),
                LocalDate.ofEpochDay(row.commitDate()),
                LocalDate.ofEpochDay(row.receiptDate()),
                row.shipInstructions(),
                row.shipMode(),
                row.comment());
    }

    private static BigDecimal hundredths(long count) {
        return BigDecimal.valueOf(count, 2);
    }
}

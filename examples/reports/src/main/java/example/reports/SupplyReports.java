package example.reports;

import static dev.reinhardt.db.query.Expressions.exists;
import static dev.reinhardt.db.query.Expressions.notExists;
import static dev.reinhardt.db.query.Expressions.outer;
import static example.reports.Terms.REVENUE;
import static example.reports.Terms.decimal;
import static example.reports.Terms.during;
import static example.reports.Terms.line;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.Projection;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.query.Expressions;
import dev.reinhardt.db.query.Join;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** Who supplies what, and how well. */
record SupplyReports(Database db) {
    private static final TextExpr<Supplier> NATION = Suppliers.NATION.to(Nations.NAME);

    Projection<Offer, String> cheapestSuppliers() {
        var european = Offers.objects(db)
                .filter(Offers.SUPPLIER
                        .to(Suppliers.NATION.to(Nations.REGION.to(Regions.NAME)))
                        .eq("EUROPE"));
        var part = Offers.PART.to(Parts.ID);
        var cheapest = european.filter(
                Offers.PART.matches(Parts.SIZE.eq(15).and(Parts.TYPE.endsWith("BRASS"))),
                Offers.COST.eq(european.filter(Offers.PART.eq(outer(part))).scalar(Offers.COST.min())));
        var balance = seller(Suppliers.BALANCE);
        return line(
                        cheapest,
                        balance,
                        seller(Suppliers.NAME),
                        seller(NATION),
                        part,
                        Offers.PART.to(Parts.MAKER),
                        seller(Suppliers.ADDRESS),
                        seller(Suppliers.PHONE),
                        seller(Suppliers.COMMENT))
                .orderBy(
                        balance.desc(),
                        seller(NATION).asc(),
                        seller(Suppliers.NAME).asc(),
                        part.asc())
                .limit(100);
    }

    Projection<Offer, String> importantStock() {
        var german = Offers.objects(db).filter(seller(NATION).eq("GERMANY"));
        var worth = Offers.COST.times(Offers.AVAILABLE.asDecimal()).sum();
        return line(german, Offers.PART, worth)
                .having(worth.gt(german.scalar(worth.times(decimal("0.0001")))))
                .orderBy(worth.desc());
    }

    Projection<Supplier, String> topSupplier() {
        var total = REVENUE.sum();
        var totals = Items.objects(db)
                .filter(during(Items.SHIPPED, "1996-01-01", 3))
                .select(Items.SUPPLIER, total, Map::entry)
                .asTable();
        var own = Join.inner(Suppliers.ID, totals, Items.SUPPLIER);
        var top = Suppliers.objects(db)
                .join(own)
                .filter(own.to(total).eq(totals.scalar(totals.get(total).max())));
        return line(top, Suppliers.ID, Suppliers.NAME, Suppliers.ADDRESS, Suppliers.PHONE, own.to(total));
    }

    Projection<Offer, String> suppliersPerKindOfPart() {
        var complainedOf = Suppliers.objects(db)
                .filter(Suppliers.COMMENT.like("%Customer%Complaints%"))
                .select(Suppliers.ID);
        var wanted = Parts.BRAND
                .ne("Brand#45")
                .and(Parts.TYPE.startsWith("MEDIUM POLISHED").not())
                .and(Parts.SIZE.in(List.of(49, 14, 23, 45, 19, 3, 36, 9)));
        var brand = Offers.PART.to(Parts.BRAND);
        var suppliers = Offers.SUPPLIER.countDistinct();
        return line(
                        Offers.objects(db).filter(Offers.PART.matches(wanted), Offers.SUPPLIER.notIn(complainedOf)),
                        brand,
                        Offers.PART.to(Parts.TYPE),
                        Offers.PART.to(Parts.SIZE),
                        suppliers)
                .orderBy(suppliers.desc(), brand.asc());
    }

    Projection<Supplier, String> overstockedSuppliers() {
        var shipped = Items.objects(db)
                .filter(
                        Items.PART.eq(outer(Offers.PART)),
                        Items.SUPPLIER.eq(outer(Offers.SUPPLIER)),
                        during(Items.SHIPPED, "1994-01-01", 12));
        // A part that was never shipped does not count.
        var half = Items.QUANTITY.sum().nullIf(BigDecimal.ZERO).times(decimal("0.5"));
        var forest = Parts.objects(db).filter(Parts.NAME.startsWith("forest")).select(Parts.ID);
        var excess = Offers.objects(db)
                .filter(Offers.PART.in(forest), Offers.AVAILABLE.asDecimal().gt(shipped.scalar(half)));
        return line(
                        Suppliers.objects(db)
                                .filter(NATION.eq("CANADA"), Suppliers.ID.in(excess.select(Offers.SUPPLIER))),
                        Suppliers.NAME,
                        Suppliers.ADDRESS)
                .orderBy(Suppliers.NAME.asc());
    }

    Projection<Item, String> suppliersWhoKeptOrdersWaiting() {
        var late = Items.RECEIVED.gt(Items.PROMISED);
        var ofOthers =
                Items.objects(db).filter(Items.SALE.eq(outer(Items.SALE)), Items.SUPPLIER.ne(outer(Items.SUPPLIER)));
        var soleCause = Items.objects(db)
                .filter(
                        Items.SALE.to(Sales.STATUS).eq("F"),
                        Items.SUPPLIER.to(NATION).eq("SAUDI ARABIA"),
                        late,
                        exists(ofOthers),
                        notExists(ofOthers.filter(late)));
        var name = Items.SUPPLIER.to(Suppliers.NAME);
        var count = Expressions.<Item>countRows();
        return line(soleCause, name, count).orderBy(count.desc(), name.asc()).limit(100);
    }

    private static <T> Expr<Offer, T> seller(Expr<Supplier, T> value) {
        return Offers.SUPPLIER.to(value);
    }
}

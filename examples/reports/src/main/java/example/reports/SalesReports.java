package example.reports;

import static dev.reinhardt.db.query.Expressions.outer;
import static example.reports.Terms.REVENUE;
import static example.reports.Terms.decimal;
import static example.reports.Terms.during;
import static example.reports.Terms.line;
import static example.reports.Terms.mean;

import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Projection;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.TimeExpr;
import dev.reinhardt.db.query.Expressions;
import dev.reinhardt.db.query.Join;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** What was sold and shipped. */
record SalesReports(Database db) {
    private static final TimeExpr<Item, LocalDate> ORDERED = Items.SALE.to(Sales.DATE);
    private static final TextExpr<Item> SELLING_NATION = Items.SUPPLIER.to(Suppliers.NATION.to(Nations.NAME));

    Projection<Item, String> pricingSummary() {
        return line(
                Items.objects(db)
                        .filter(Items.SHIPPED.lte(LocalDate.of(1998, 12, 1).minusDays(90))),
                Items.RETURN_FLAG,
                Items.STATUS,
                Items.QUANTITY.sum(),
                Items.PRICE.sum(),
                REVENUE.sum(),
                REVENUE.times(Items.TAX.plus(BigDecimal.ONE)).sum(),
                mean(Items.QUANTITY, 2),
                mean(Items.PRICE, 2),
                mean(Items.DISCOUNT, 2),
                Expressions.countRows());
    }

    Projection<Item, String> shippingPriority() {
        var day = LocalDate.of(1995, 3, 15);
        var waiting = Items.objects(db)
                .filter(
                        Items.SALE.to(Sales.CUSTOMER.to(Customers.SEGMENT)).eq("BUILDING"),
                        ORDERED.lt(day),
                        Items.SHIPPED.gt(day));
        return line(waiting, Items.SALE, REVENUE.sum(), ORDERED, Items.SALE.to(Sales.SHIP_PRIORITY))
                .orderBy(REVENUE.sum().desc(), ORDERED.asc())
                .limit(10);
    }

    Projection<Sale, String> lateOrdersByPriority() {
        var late = Sales.objects(db)
                .filter(during(Sales.DATE, "1993-07-01", 3), Sales.ITEMS.any(Items.PROMISED.lt(Items.RECEIVED)));
        return line(late, Sales.PRIORITY, Expressions.countRows());
    }

    Projection<Item, String> localSupplierVolume() {
        var local = Items.objects(db)
                .filter(
                        Items.SALE.to(Sales.CUSTOMER.to(Customers.NATION)).eq(Items.SUPPLIER.to(Suppliers.NATION)),
                        Items.SUPPLIER
                                .to(Suppliers.NATION.to(Nations.REGION.to(Regions.NAME)))
                                .eq("ASIA"),
                        during(ORDERED, "1994-01-01", 12));
        return line(local, SELLING_NATION, REVENUE.sum()).orderBy(REVENUE.sum().desc());
    }

    Projection<Item, String> revenueLostToDiscounts() {
        var small = Items.objects(db)
                .filter(
                        during(Items.SHIPPED, "1994-01-01", 12),
                        Items.DISCOUNT.between(decimal("0.05"), decimal("0.07")),
                        Items.QUANTITY.lt(decimal("24")));
        return line(small, Items.PRICE.times(Items.DISCOUNT).sum());
    }

    Projection<Item, String> volumeBetweenNations() {
        var buying = Items.SALE.to(Sales.CUSTOMER.to(Customers.NATION.to(Nations.NAME)));
        var eitherWay = SELLING_NATION
                .eq("FRANCE")
                .and(buying.eq("GERMANY"))
                .or(SELLING_NATION.eq("GERMANY").and(buying.eq("FRANCE")));
        return line(
                Items.objects(db).filter(eitherWay, during(Items.SHIPPED, "1995-01-01", 24)),
                SELLING_NATION,
                buying,
                Items.SHIPPED.year(),
                REVENUE.sum());
    }

    Projection<Item, String> marketShare() {
        var market = Items.objects(db)
                .filter(
                        Items.PART.to(Parts.TYPE).eq("ECONOMY ANODIZED STEEL"),
                        Items.SALE
                                .to(Sales.CUSTOMER.to(Customers.NATION.to(Nations.REGION.to(Regions.NAME))))
                                .eq("AMERICA"),
                        during(ORDERED, "1995-01-01", 24));
        return line(
                market,
                ORDERED.year(),
                REVENUE.sum().where(SELLING_NATION.eq("BRAZIL")).dividedBy(REVENUE.sum()));
    }

    Projection<Item, String> profitByNation() {
        var offer = Join.inner(Items.PART, Offers.objects(db), Offers.PART).and(Items.SUPPLIER, Offers.SUPPLIER);
        var profit = REVENUE.minus(offer.to(Offers.COST).times(Items.QUANTITY));
        var green =
                Items.objects(db).join(offer).filter(Items.PART.to(Parts.NAME).contains("green"));
        return line(green, SELLING_NATION, ORDERED.year(), profit.sum())
                .orderBy(SELLING_NATION.asc(), ORDERED.year().desc());
    }

    Projection<Item, String> lateLinesByShipMode() {
        var late = Items.objects(db)
                .filter(
                        Items.SHIP_MODE.in(List.of("MAIL", "SHIP")),
                        Items.PROMISED.lt(Items.RECEIVED),
                        Items.SHIPPED.lt(Items.PROMISED),
                        during(Items.RECEIVED, "1994-01-01", 12));
        var urgent = Items.SALE.to(Sales.PRIORITY).in(List.of("1-URGENT", "2-HIGH"));
        return line(
                late,
                Items.SHIP_MODE,
                Items.ID.count().where(urgent),
                Items.ID.count().where(urgent.not()));
    }

    Projection<Item, String> promotionEffect() {
        var promoted = REVENUE.sum().where(Items.PART.to(Parts.TYPE).startsWith("PROMO"));
        return line(
                Items.objects(db).filter(during(Items.SHIPPED, "1995-09-01", 1)),
                promoted.times(decimal("100")).dividedBy(REVENUE.sum(), 13));
    }

    Projection<Item, String> smallOrderRevenue() {
        var samePart = Items.objects(db).filter(Items.PART.eq(outer(Items.PART.to(Parts.ID))));
        var small = Items.objects(db)
                .filter(
                        Items.PART.matches(Parts.BRAND.eq("Brand#23").and(Parts.CONTAINER.eq("MED BOX"))),
                        Items.QUANTITY.lt(
                                samePart.scalar(mean(Items.QUANTITY, 8).times(decimal("0.2")))));
        // A sum of no rows is 0, and this report is to say that there are none.
        return line(small, Items.PRICE.sum().nullIf(BigDecimal.ZERO).dividedBy(decimal("7")));
    }

    Projection<Item, String> discountedRevenue() {
        var kinds = Condition.any(List.of(
                kind("Brand#12", List.of("SM CASE", "SM BOX", "SM PACK", "SM PKG"), 5, 1),
                kind("Brand#23", List.of("MED BAG", "MED BOX", "MED PKG", "MED PACK"), 10, 10),
                kind("Brand#34", List.of("LG CASE", "LG BOX", "LG PACK", "LG PKG"), 15, 20)));
        return line(
                Items.objects(db)
                        .filter(
                                kinds,
                                Items.SHIP_MODE.in(List.of("AIR", "AIR REG")),
                                Items.INSTRUCTIONS.eq("DELIVER IN PERSON")),
                REVENUE.sum());
    }

    private static Condition<Item> kind(String brand, List<String> containers, int largest, int fewest) {
        return Items.PART
                .matches(Parts.BRAND
                        .eq(brand)
                        .and(Parts.CONTAINER.in(containers))
                        .and(Parts.SIZE.between(1, largest)))
                .and(Items.QUANTITY.between(BigDecimal.valueOf(fewest), BigDecimal.valueOf(fewest + 10L)));
    }
}

package example.reports;

import static example.reports.Terms.REVENUE;
import static example.reports.Terms.decimal;
import static example.reports.Terms.during;
import static example.reports.Terms.line;
import static example.reports.Terms.mean;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.Projection;
import dev.reinhardt.db.query.Expressions;
import dev.reinhardt.db.query.Join;
import java.math.BigDecimal;
import java.util.List;

/** Who buys, and who does not. */
record CustomerReports(Database db) {
    Projection<Item, String> returnedItems() {
        var returned =
                Items.objects(db).filter(during(Items.SALE.to(Sales.DATE), "1993-10-01", 3), Items.RETURN_FLAG.eq("R"));
        return line(
                        returned,
                        buyer(Customers.ID),
                        buyer(Customers.NAME),
                        REVENUE.sum(),
                        buyer(Customers.BALANCE),
                        buyer(Customers.NATION.to(Nations.NAME)),
                        buyer(Customers.ADDRESS),
                        buyer(Customers.PHONE),
                        buyer(Customers.COMMENT))
                .orderBy(REVENUE.sum().desc())
                .limit(20);
    }

    Projection<?, String> ordersPerCustomer() {
        var sale = Join.left(
                Customers.ID, Sales.objects(db).exclude(Sales.COMMENT.like("%special%requests%")), Sales.CUSTOMER);
        var orders = sale.to(Sales.ID).count();
        var perCustomer = Customers.objects(db)
                .join(sale)
                .select(orders)
                .groupBy(Customers.ID)
                .asTable();
        var customers = perCustomer.get(orders).count();
        return line(perCustomer, perCustomer.get(orders), customers)
                .orderBy(customers.desc(), perCustomer.get(orders).desc());
    }

    Projection<Item, String> largeOrders() {
        var large =
                Items.objects(db).select(Items.SALE).having(Items.QUANTITY.sum().gt(decimal("300")));
        var date = Items.SALE.to(Sales.DATE);
        var total = Items.SALE.to(Sales.TOTAL);
        var sale = Items.SALE.to(Sales.ID);
        return line(
                        Items.objects(db).filter(sale.in(large)),
                        buyer(Customers.NAME),
                        buyer(Customers.ID),
                        sale,
                        date,
                        total,
                        Items.QUANTITY.sum())
                .orderBy(total.desc(), date.asc())
                .limit(100);
    }

    Projection<Customer, String> idleCustomers() {
        var country = Customers.PHONE.substring(0, 2);
        var inCountries = Customers.objects(db).filter(country.in(List.of("13", "31", "23", "29", "30", "18", "17")));
        var inCredit = inCountries.filter(Customers.BALANCE.gt(BigDecimal.ZERO));
        var idle = inCountries.filter(
                Customers.BALANCE.gt(inCredit.scalar(mean(Customers.BALANCE, 8))),
                Customers.SALES.exists().not());
        return line(idle, country, Expressions.countRows(), Customers.BALANCE.sum());
    }

    private static <T> Expr<Item, T> buyer(Expr<Customer, T> value) {
        return Items.SALE.to(Sales.CUSTOMER.to(value));
    }
}

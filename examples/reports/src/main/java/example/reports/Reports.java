package example.reports;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Projection;

/** The reports, by their numbers in TPC-H. */
public final class Reports {
    public static final int COUNT = 22;

    private Reports() {}

    public static Projection<?, String> numbered(Database db, int number) {
        var sales = new SalesReports(db);
        var customers = new CustomerReports(db);
        var supply = new SupplyReports(db);
        return switch (number) {
            case 1 -> sales.pricingSummary();
            case 2 -> supply.cheapestSuppliers();
            case 3 -> sales.shippingPriority();
            case 4 -> sales.lateOrdersByPriority();
            case 5 -> sales.localSupplierVolume();
            case 6 -> sales.revenueLostToDiscounts();
            case 7 -> sales.volumeBetweenNations();
            case 8 -> sales.marketShare();
            case 9 -> sales.profitByNation();
            case 10 -> customers.returnedItems();
            case 11 -> supply.importantStock();
            case 12 -> sales.lateLinesByShipMode();
            case 13 -> customers.ordersPerCustomer();
            case 14 -> sales.promotionEffect();
            case 15 -> supply.topSupplier();
            case 16 -> supply.suppliersPerKindOfPart();
            case 17 -> sales.smallOrderRevenue();
            case 18 -> customers.largeOrders();
            case 19 -> sales.discountedRevenue();
            case 20 -> supply.overstockedSuppliers();
            case 21 -> supply.suppliersWhoKeptOrdersWaiting();
            case 22 -> customers.idleCustomers();
            default ->
                throw new ConfigurationException(
                        "There is no report %d. Choose one from 1 to %d.".formatted(number, COUNT));
        };
    }
}

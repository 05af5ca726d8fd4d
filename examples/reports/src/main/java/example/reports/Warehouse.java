package example.reports;

import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.core.Project;

/** The project. */
@Project
public final class Warehouse {
    private Warehouse() {}

    public static void main(String[] arguments) {
        Reinhardt.run(new WarehouseApp(), arguments);
    }
}

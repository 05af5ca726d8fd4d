package dev.reinhardt.app;

import dev.reinhardt.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Explains the settings. */
@Command(name = "settings", description = "Shows each setting, where it came from and what it overrode.")
final class SettingsCommand extends PrintingCommand {
    private final Settings settings;

    @Parameters(paramLabel = "KEY", arity = "0..1", description = "Only this key or section, such as database.port.")
    String key = "";

    SettingsCommand(Settings settings) {
        this.settings = settings;
    }

    @Override
    public Integer call() {
        print((key.isEmpty() ? "# profile: " + settings.profile() + "\n" : "") + settings.explain(key));
        return 0;
    }
}

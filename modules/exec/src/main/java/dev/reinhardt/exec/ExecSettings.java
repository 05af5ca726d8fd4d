package dev.reinhardt.exec;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import jakarta.validation.constraints.Min;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Which programs run, and their limits. */
@Fragment("exec")
public record ExecSettings(
        @Description("The folder of the programs.") @Default("middlewares")
        Path folder,

        @Description("How long one program may take.") @Default("30s")
        Duration timeout,

        @Description("The most that a program may print.") @Default("1MB")
        ByteSize maxOutput,

        @Description("The largest response body. `http.max_upload` limits the request's.") @Default("1GB")
        ByteSize maxResponse,

        @Description(
                "How many requests may run programs at once; more get a 503. As many persistent programs may be idle.")
        @Default("128")
        @Min(1)
        int maxProcesses,

        @Description("Passes the JSON as the first argument, where other users of the machine can see it.")
        @Default("false")
        boolean argument,

        @Description("The variables that programs get.") @Default("PATH,HOME,LANG,LC_ALL,TZ")
        List<String> environment)
        implements Validated {
    @Override
    public void validate(Profile profile, Report report) {
        if (!timeout.isPositive() || timeout.toDays() > 0) {
            report.error("timeout", "is out of range.", "Give a time above zero and under a day.");
        }
        if (maxOutput.compareTo(ByteSize.ofMegabytes(100)) > 0) {
            report.error("max_output", "is held in memory.", "Give at most 100MB, and write bodies to res_body.");
        }
    }
}

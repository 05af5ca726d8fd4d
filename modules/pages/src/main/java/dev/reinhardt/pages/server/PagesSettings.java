package dev.reinhardt.pages.server;

import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;

/** Components in the browser. */
@Fragment("pages")
public record PagesSettings(
        @Description(
                "Which client browsers get. `wasm` must be built too, and needs `'unsafe-eval'` in the policy's `script-src`.")
        @Default("js")
        Target target) {
    /** What the client is compiled to. */
    public enum Target {
        JS,
        WASM
    }
}

package dev.reinhardt.pages.wire;

import dev.reinhardt.core.Part;
import dev.reinhardt.pages.Component;
import dev.reinhardt.pages.Island;

/** A component that can start a page or an island. The processor writes one for each {@link Island}. */
public record IslandType<C extends Component>(String name, Class<C> type, Codec<C> codec) implements Part {}

package dev.reinhardt.db.schema;

import dev.reinhardt.settings.Engine;

/**
 * How one kind of database declares and spells a column that another program made. The other kinds ignore it.
 *
 * @param type as the column is declared, such as {@code inet}
 * @param spelling how its values differ from ours, as {@link dev.reinhardt.db.model.NativeType#spelling} lists; empty if they do not
 * @param definition the statement that creates the type in a database which lacks it; empty if it is built in
 */
public record NativeForm(Engine engine, String type, String spelling, String definition) {}

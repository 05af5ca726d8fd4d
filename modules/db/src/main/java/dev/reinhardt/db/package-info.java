/**
 * The ORM: models, typed query sets and transactions. Rows are immutable records, and no accessor runs SQL.
 *
 * <ul>
 *   <li>Connecting and transactions: {@link Database}, {@link Databases}, {@link Isolation}, {@link RawSql}.
 *   <li>Declaring a model: {@link Model}, {@link Id} and the other annotations, {@link Ref}, {@link Many}, {@link Converter}. Embedded records and special columns are in {@link dev.reinhardt.db.model}.
 *   <li>What the processor writes for one: a {@link ModelType}, with a {@link Field} or {@link Relation} for each component.
 *   <li>Querying: {@link QuerySet}, {@link Projection}, {@link Expr}, {@link Condition}, {@link Order}, {@link Load}, {@link Assignment}. Windows, joins, JSON paths and search are in {@link dev.reinhardt.db.query}.
 *   <li>Signals: {@link BeforeSave}, {@link AfterSave}, {@link BeforeDelete}, {@link AfterDelete}.
 *   <li>Failures: {@link DatabaseException}, {@link ConstraintException}, {@link StaleRowException}, {@link SerializationException}.
 * </ul>
 *
 * <p>The few classes here that are not public read rows and relations, through constructors that must stay hidden. Writing, SQL trees, dialects and execution are under {@code internal}.
 */
@NullMarked
package dev.reinhardt.db;

import org.jspecify.annotations.NullMarked;

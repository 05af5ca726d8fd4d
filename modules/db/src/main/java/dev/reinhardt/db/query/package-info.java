/**
 * What reports need beyond filters. Start with the static methods of {@link Expressions}.
 *
 * <ul>
 *   <li>Values: {@link Case}, {@link Window}, {@link JsonPath}, {@link SqlFragment}, {@link CalendarUnit}.
 *   <li>Composing queries: {@link Join}, {@link QueryTable}, {@link Copied}.
 *   <li>Searching text: {@link SearchIndex}, {@link Search}.
 *   <li>Results: {@link ResultPage}, {@link Selected}.
 * </ul>
 */
@NullMarked
package dev.reinhardt.db.query;

import org.jspecify.annotations.NullMarked;

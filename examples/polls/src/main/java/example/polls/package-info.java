/** A polls site: two models, five routes and four templates. */
@NullMarked
package example.polls;

import org.jspecify.annotations.NullMarked;

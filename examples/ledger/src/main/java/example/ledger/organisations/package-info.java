/** Who works for which organisation. */
@NullMarked
package example.ledger.organisations;

import org.jspecify.annotations.NullMarked;

/** An invoicing service for many organisations. */
@NullMarked
package example.ledger;

import org.jspecify.annotations.NullMarked;

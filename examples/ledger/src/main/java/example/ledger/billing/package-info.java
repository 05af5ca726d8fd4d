/** Customers, and what they owe. */
@NullMarked
package example.ledger.billing;

import org.jspecify.annotations.NullMarked;

/** Conduit, the RealWorld project's blogging API. */
@NullMarked
package example.conduit;

import org.jspecify.annotations.NullMarked;

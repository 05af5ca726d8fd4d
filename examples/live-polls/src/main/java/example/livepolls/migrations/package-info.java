/** The tables, and the sample questions. */
@NullMarked
package example.livepolls.migrations;

import org.jspecify.annotations.NullMarked;

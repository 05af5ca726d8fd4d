/** The tables and reports of TPC-H. */
@NullMarked
package example.reports;

import org.jspecify.annotations.NullMarked;

/** The site that the benchmarks load, written as any project is, behind the standard middleware. */
@NullMarked
package example.site;

import org.jspecify.annotations.NullMarked;

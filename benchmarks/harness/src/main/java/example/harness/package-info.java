/** Runs the benchmarks. {@code docs/performance.md} has the method. */
@NullMarked
package example.harness;

import org.jspecify.annotations.NullMarked;

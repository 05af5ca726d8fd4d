/** Tasks that each append a line to a file, so that every run can be counted. */
@NullMarked
package example.jobs;

import org.jspecify.annotations.NullMarked;

/** An API for code snippets, in JSON, XML, YAML and both kinds of form. */
@NullMarked
package example.snippets;

import org.jspecify.annotations.NullMarked;

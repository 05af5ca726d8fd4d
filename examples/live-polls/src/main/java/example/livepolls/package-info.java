/** Polls whose results move as people vote. The browser's code is the components here. */
@NullMarked
package example.livepolls;

import org.jspecify.annotations.NullMarked;

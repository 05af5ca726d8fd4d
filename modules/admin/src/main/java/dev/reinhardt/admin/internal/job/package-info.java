/** Long work as a task. {@code Jobs} keeps the request that asked for it. The task, a {@code JobRun}, sends that request again as the same
 * account, so the same page does the work behind the same guards. */
@NullMarked
package dev.reinhardt.admin.internal.job;

import org.jspecify.annotations.NullMarked;

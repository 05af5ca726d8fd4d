/** Mail with text, HTML and attachments, and the back ends that deliver it. */
@NullMarked
package dev.reinhardt.mail;

import org.jspecify.annotations.NullMarked;

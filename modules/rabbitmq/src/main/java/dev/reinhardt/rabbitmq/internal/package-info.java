/** Delivers tasks through RabbitMQ. Settings choose it; it has no API. */
@NullMarked
package dev.reinhardt.rabbitmq.internal;

import org.jspecify.annotations.NullMarked;

package dev.reinhardt.core.signals;

import java.time.Duration;

/**
 * What a signal has done since it was created.
 *
 * @param sends events that were sent
 * @param deliveries calls of a receiver
 * @param failures calls of a receiver that threw
 * @param totalTime spent in receivers
 * @param longestTime of one call of a receiver
 */
public record SignalStats(long sends, long deliveries, long failures, Duration totalTime, Duration longestTime) {}

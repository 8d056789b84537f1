package org.gpibworkbench.bridge.trace;

import java.time.Duration;
import java.time.Instant;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;

/**
 * A call that has ended.
 *
 * @param number its place in a capture, from 1; 0 until it is in one
 * @param duration includes any wait for the bus
 */
public record TracedCall(
        long number, Caller caller, Instant start, Duration duration, Place place, Call call, Result result, Gap gap) {}

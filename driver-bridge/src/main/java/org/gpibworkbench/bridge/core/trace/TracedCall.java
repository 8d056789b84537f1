package org.gpibworkbench.bridge.core.trace;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Output;
import org.gpibworkbench.bridge.driver.Parameter;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;

/**
 * A call that has ended.
 *
 * @param number its place in a capture, from 1; 0 until it is in one
 * @param duration includes any wait for the bus
 * @param simulated whether its interface is not real hardware
 * @param gap what is missing from the {@link #buffer}
 */
public record TracedCall(
        long number,
        Caller caller,
        Instant start,
        Duration duration,
        CallTarget place,
        boolean simulated,
        Call call,
        Result result,
        BufferGap gap) {

    public Function function() {
        return call.function();
    }

    /** What is kept of the bytes that it sent or received. No call does both. */
    public Bytes buffer() {
        return sends(function()) ? call.data() : returnsList(function()) ? Bytes.EMPTY : result.data();
    }

    /** The length of the buffer with its gap. */
    public int bufferLength() {
        return buffer().length() + gap.length();
    }

    /** The error's name, or else its number; empty for a success. */
    public String errorName() {
        return result.failed() ? result.error().map(ErrorCode::name).orElseGet(() -> "" + result.iberr()) : "";
    }

    /** As a capture keeps it: numbered, timed to the microsecond, and with just the two ends of a long buffer. */
    TracedCall kept(long asNumber, int bufferLimit) {
        Instant rounded = start.truncatedTo(ChronoUnit.MICROS);
        Bytes whole = buffer();
        int excess = whole.length() - bufferLimit;
        if (excess <= 0) {
            return new TracedCall(asNumber, caller, rounded, duration, place, simulated, call, result, gap);
        }
        int half = bufferLimit / 2;
        Bytes ends = whole.slice(0, half).concat(whole.slice(half + excess, whole.length()));
        boolean sent = sends(function());
        return new TracedCall(
                asNumber,
                caller,
                rounded,
                duration,
                place,
                simulated,
                sent
                        ? new Call(function(), call.handle(), call.arguments(), call.addresses(), ends, call.callback())
                        : call,
                sent ? result : result.withData(ends),
                new BufferGap(half, excess));
    }

    /** Whether the function's data is bytes for the bus, as against a name or a path. */
    static boolean sends(Function function) {
        for (Parameter parameter : function.parameters()) {
            if (parameter.kind() == Parameter.Kind.DATA) {
                return true;
            }
        }
        return false;
    }

    /** Whether the data of the function's result is numbers, as against bytes from the bus. */
    static boolean returnsList(Function function) {
        return function.output() == Output.ADDRESS_LIST || function.output() == Output.NUMBER_LIST;
    }
}

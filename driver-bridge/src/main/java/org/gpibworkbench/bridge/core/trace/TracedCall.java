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
 * A completed NI-488.2 call, with its caller, timing and result.
 *
 * @param number the call's position in a capture, counted from 1, or 0 until it is recorded
 * @param duration how long the call took, including any wait for the bus
 * @param simulated whether the call's interface is a simulator
 * @param gap the part of the {@link #buffer} that was not kept
 */
public record TracedCall(
        long number,
        Caller caller,
        Instant start,
        Duration duration,
        CallTarget target,
        boolean simulated,
        Call call,
        Result result,
        BufferGap gap) {

    public Function function() {
        return call.function();
    }

    /** Returns the kept part of the bytes that the call sent or received. No call both sends and receives. */
    public Bytes buffer() {
        return sends(function()) ? call.data() : returnsList(function()) ? Bytes.EMPTY : result.data();
    }

    /** Returns the original length of the buffer, including any gap. */
    public int bufferLength() {
        return buffer().length() + gap.length();
    }

    /** Returns the error's name, or its number if it has no name, or an empty string if the call succeeded. */
    public String errorName() {
        return result.failed() ? result.error().map(ErrorCode::name).orElseGet(() -> "" + result.iberr()) : "";
    }

    /**
     * Returns this call as a capture stores it: numbered, timed to the microsecond, and with only the two ends of a
     * long buffer.
     */
    TracedCall kept(long asNumber, int bufferLimit) {
        Instant rounded = start.truncatedTo(ChronoUnit.MICROS);
        Bytes whole = buffer();
        int excess = whole.length() - bufferLimit;
        if (excess <= 0) {
            return new TracedCall(asNumber, caller, rounded, duration, target, simulated, call, result, gap);
        }
        int half = bufferLimit / 2;
        Bytes ends = whole.slice(0, half).concat(whole.slice(half + excess, whole.length()));
        boolean sent = sends(function());
        return new TracedCall(
                asNumber,
                caller,
                rounded,
                duration,
                target,
                simulated,
                sent
                        ? new Call(function(), call.handle(), call.arguments(), call.addresses(), ends, call.callback())
                        : call,
                sent ? result : result.withData(ends),
                new BufferGap(half, excess));
    }

    /** Returns whether the function's data is bytes to send on the bus, rather than a name or a path. */
    static boolean sends(Function function) {
        for (Parameter parameter : function.parameters()) {
            if (parameter.kind() == Parameter.Kind.DATA) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the function's result data is a list of numbers, rather than bytes read from the bus. */
    static boolean returnsList(Function function) {
        return function.output() == Output.ADDRESS_LIST || function.output() == Output.NUMBER_LIST;
    }
}

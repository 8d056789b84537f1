package org.gpibworkbench.bridge.core.trace;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Status;

/**
 * Packs a call into bytes for storage in memory. A million calls stored as objects would keep the garbage collector
 * busy for seconds.
 */
final class CallPacker {
    private static final Function[] FUNCTIONS = Function.values();
    private static final int NONE = -1;
    private static final int FIXED_PART = 128;
    private static final long MICROS = 1_000_000;

    private CallPacker() {}

    /** Returns an upper bound on the number of bytes that {@link #write} needs for a call. */
    static int maxSize(TracedCall traced) {
        Call call = traced.call();
        Result result = traced.result();
        return FIXED_PART
                + Integer.BYTES * (call.arguments().size() + call.addresses().size())
                + 3 * (traced.caller().program().length() + result.detail().length())
                + call.data().length()
                + result.data().length();
    }

    static void write(TracedCall traced, ByteBuffer out) {
        Call call = traced.call();
        Result result = traced.result();
        CallTarget target = traced.target();
        out.putInt(result.status().word()).putLong(traced.number());
        putText(out, traced.caller().program());
        out.putLong(traced.caller().process()).putLong(traced.caller().thread());
        Instant start = traced.start();
        out.putLong(start.getEpochSecond() * MICROS + start.getNano() / 1000);
        out.putLong(traced.duration().toNanos());
        out.put(target.bus().map(InterfaceName::number).orElse(NONE).byteValue());
        out.putShort(target.address().map(Address::packed).orElse(NONE).shortValue());
        out.putInt(target.unit().orElse(NONE)).put((byte) (traced.simulated() ? 1 : 0));
        out.put((byte) Arrays.binarySearch(FUNCTIONS, call.function())).putInt(call.handle());
        call.arguments().forEach(out::putInt);
        out.putInt(call.addresses().size());
        call.addresses().forEach(out::putInt);
        putBytes(out, call.data().toArray());
        out.putInt(result.iberr()).putInt(result.count()).putInt(result.value());
        putBytes(out, result.data().toArray());
        putText(out, result.detail());
        out.putInt(traced.gap().at()).putInt(traced.gap().length());
    }

    static TracedCall read(ByteBuffer in) {
        Status status = status(in);
        long number = in.getLong();
        var caller = new Caller(text(in), in.getLong(), in.getLong());
        Instant start = Instant.EPOCH.plus(in.getLong(), ChronoUnit.MICROS);
        Duration duration = Duration.ofNanos(in.getLong());
        var target =
                new CallTarget(DescriptorTracker.numbered(in.get()), Address.unpack(in.getShort()), unit(in.getInt()));
        boolean simulated = in.get() != 0;
        Function function = FUNCTIONS[in.get()];
        var call = new Call(
                function,
                in.getInt(),
                numbers(in, function.arity()),
                numbers(in, in.getInt()),
                bytes(in),
                Optional.empty());
        var result = new Result(status, in.getInt(), in.getInt(), in.getInt(), bytes(in), text(in));
        return new TracedCall(
                number,
                caller,
                start,
                duration,
                target,
                simulated,
                call,
                result,
                new BufferGap(in.getInt(), in.getInt()));
    }

    /** Reads a packed call's status, which is stored first so that a search for failures unpacks nothing else. */
    static Status status(ByteBuffer in) {
        return new Status(in.getInt());
    }

    private static void putText(ByteBuffer out, String text) {
        putBytes(out, text.getBytes(StandardCharsets.UTF_8));
    }

    private static void putBytes(ByteBuffer out, byte[] bytes) {
        out.putInt(bytes.length).put(bytes);
    }

    private static String text(ByteBuffer in) {
        return new String(array(in), StandardCharsets.UTF_8);
    }

    private static Bytes bytes(ByteBuffer in) {
        return Bytes.wrap(array(in));
    }

    private static byte[] array(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }

    private static List<Integer> numbers(ByteBuffer in, int count) {
        Integer[] numbers = new Integer[count];
        Arrays.setAll(numbers, unused -> in.getInt());
        return List.of(numbers);
    }

    private static OptionalInt unit(int unit) {
        return unit == NONE ? OptionalInt.empty() : OptionalInt.of(unit);
    }
}

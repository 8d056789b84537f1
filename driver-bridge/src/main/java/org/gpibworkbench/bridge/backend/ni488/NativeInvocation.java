package org.gpibworkbench.bridge.backend.ni488;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Output;
import org.gpibworkbench.bridge.driver.Parameter;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * The C arguments of one call: its inputs in the flavour's integer widths and constants, and a buffer for its output.
 * The buffer is native memory, because the library keeps using it after an asynchronous call has returned.
 */
final class NativeInvocation implements AutoCloseable {
    private final Call call;
    private final LibraryFlavour flavour;
    private final List<@Nullable Object> arguments = new ArrayList<>();
    private @Nullable Memory memory;
    /** How many bytes or list entries the library may store. */
    private int capacity;

    NativeInvocation(Call call, LibraryFlavour flavour) {
        this.call = call;
        this.flavour = flavour;
        arguments.add(call.handle());
        addInputs();
        addOutput();
    }

    @Nullable
    Object[] arguments() {
        return arguments.toArray();
    }

    /** Adds to a result whatever the library has stored. */
    Result collect(Result result) {
        Function function = call.function();
        if (memory == null) {
            return result;
        } else if (function == Function.IBRDA || function.output() == Output.DATA) {
            int received = result.failedWith(ErrorCode.EDVR) ? 0 : clamp(result.count());
            return result.withData(Bytes.wrap(memory.getByteArray(0, received)));
        }
        int word = Short.toUnsignedInt(memory.getShort(0));
        return switch (function) {
            case IBASK -> result.withValue(memory.getInt(0));
            case IBRPP, IBRSP -> result.withValue(Byte.toUnsignedInt(memory.getByte(0)));
            case IBLINES -> result.withValue(word);
            case IBLN, TEST_SRQ -> result.withValue(word == 0 ? 0 : 1);
            case FIND_RQS, PPOLL, READ_STATUS_BYTE -> result.withValue(word & 0xFF);
            case ALL_SPOLL -> list(memory, result, ErrorCode.EABO, result.count());
            case FIND_LSTN -> list(memory, result, ErrorCode.ETAB, result.count());
            case TEST_SYS -> list(memory, result, ErrorCode.EABO, capacity);
            default -> result;
        };
    }

    @Override
    public void close() {
        if (memory != null) {
            memory.close();
        }
    }

    private void addInputs() {
        int next = 0;
        for (Parameter parameter : call.function().parameters()) {
            int number = parameter.kind().isArgument() ? call.argument(next++) : 0;
            switch (parameter.kind()) {
                case BOARD_INDEX -> {
                    // It is the handle.
                }
                case NUMBER, MASK, OPTION, TERMINATION -> arguments.add(number);
                case ADDRESS -> arguments.add((short) number);
                case ADDRESS_LIST -> arguments.add(addressList());
                case END_MODE -> arguments.add(endMode(number));
                case COUNT -> addBuffer(number);
                case DATA ->
                    addBuffer(call.data().length()).write(0, call.data().toArray(), 0, capacity);
                case FILE_NAME, NAME -> arguments.add(call.name());
            }
        }
    }

    private void addOutput() {
        switch (call.function()) {
            case IBASK, IBLINES, IBLN, IBRPP, IBRSP, FIND_RQS, PPOLL, READ_STATUS_BYTE, TEST_SRQ ->
                arguments.add(entries(0));
            case ALL_SPOLL, TEST_SYS -> arguments.add(entries(call.addresses().size()));
            case FIND_LSTN -> {
                int limit = Math.min(call.argument(0), call.addresses().size() * (Address.MAX + 1));
                // Its output comes before its limit, which is a size_t in ni4882 alone.
                arguments.set(arguments.size() - 1, entries(limit));
                arguments.add(flavour == LibraryFlavour.NI4882 ? count(limit) : limit);
            }
            case IBFIND -> arguments.remove(0);
            case IBLCK -> arguments.add(null); // Reserved.
            default -> {
                // It stores nothing, or stores data in the buffer that it already has.
            }
        }
    }

    /**
     * Adds a data buffer without clearing it. Native memory costs nothing until it is written to, and most replies are
     * far below their limit.
     */
    private Memory addBuffer(int bytes) {
        capacity = bytes;
        memory = new Memory(bytes + (long) Integer.BYTES);
        arguments.add(memory);
        arguments.add(count(bytes));
        return memory;
    }

    /** Allocates a list of shorts. With a length of 0, it holds one number of any width. */
    private Memory entries(int length) {
        capacity = length;
        memory = new Memory((long) length * Short.BYTES + Integer.BYTES);
        memory.clear();
        return memory;
    }

    /**
     * Adds the stored list to a result. After any error except {@code partial}, the count is not a length, so the list
     * is empty.
     */
    private Result list(Memory stored, Result result, ErrorCode partial, int length) {
        int valid = result.failed() && !result.failedWith(partial) ? 0 : clamp(length);
        return result.withNumbers(IntStream.range(0, valid)
                .mapToObj(index -> (int) stored.getShort((long) index * Short.BYTES))
                .toList());
    }

    private int clamp(int length) {
        return Math.max(0, Math.min(length, capacity));
    }

    private short[] addressList() {
        List<Integer> addresses = call.addresses();
        int mask = call.function() == Function.FIND_LSTN ? 0xFF : 0xFFFF;
        short[] list = new short[addresses.size() + 1];
        for (int i = 0; i < addresses.size(); i++) {
            list[i] = (short) (addresses.get(i) & mask);
        }
        list[addresses.size()] = (short) Address.NOADDR;
        return list;
    }

    /** A count is a size_t in ni4882 and a long elsewhere. The two differ on 64-bit Windows. */
    private Object count(int value) {
        int width = flavour == LibraryFlavour.NI4882 ? Native.SIZE_T_SIZE : Native.LONG_SIZE;
        if (width == Long.BYTES) {
            return (long) value;
        }
        return value;
    }

    /** linux-gpib has the numbers of NLend and DABend the other way round. */
    private int endMode(int number) {
        if (flavour != LibraryFlavour.LINUX_GPIB) {
            return number;
        }
        return switch (EndMode.of(number).orElseThrow()) {
            case NONE -> 0;
            case EOI -> 1;
            case LF_WITH_EOI -> 2;
        };
    }
}

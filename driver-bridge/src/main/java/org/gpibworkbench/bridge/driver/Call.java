package org.gpibworkbench.bridge.driver;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * One NI-488.2 call with its inputs. The numbers are raw, as a C program would pass them; the driver checks them.
 *
 * @param handle a board's index, or a descriptor from {@code ibdev}
 * @param arguments the numbers after the handle, in C order
 * @param data the buffer to send, a name, or an {@link AddressList}
 */
public record Call(Function function, int handle, List<Integer> arguments, Bytes data) {
    /** The most bytes that one call moves. A larger count gives EARG. */
    public static final int MAX_TRANSFER = 256 << 20;

    public Call {
        arguments = List.copyOf(arguments);
        if (arguments.size() != function.arity()) {
            throw new IllegalArgumentException(function.symbol() + " takes " + function.arity() + " numbers");
        }
    }

    private Call(Function function, int handle, Integer... arguments) {
        this(function, handle, List.of(arguments), Bytes.EMPTY);
    }

    /** Reads a setting into the result's value. */
    public static Call ibask(int handle, Option option) {
        return new Call(Function.IBASK, handle, option.number());
    }

    /** Sends Selected Device Clear. */
    public static Call ibclr(int device) {
        return new Call(Function.IBCLR, device);
    }

    /** Sends command bytes. */
    public static Call ibcmd(int board, Bytes commands) {
        return new Call(Function.IBCMD, board, List.of(), commands);
    }

    /** Changes a setting. */
    public static Call ibconfig(int handle, Option option, int value) {
        return new Call(Function.IBCONFIG, handle, option.number(), value);
    }

    /** Opens a device, present or not, with no bus traffic. The result's value is its descriptor, or -1. */
    public static Call ibdev(int board, Address address, Timeout timeout, boolean eoi, Eos eos) {
        return new Call(Function.IBDEV, board, address.primary(), address.sad(), timeout.code(), flag(eoi), eos.word());
    }

    /** Opens a device by the name of its template. The result's value is its descriptor, or -1. */
    public static Call ibfind(String name) {
        return new Call(Function.IBFIND, 0, List.of(), Bytes.wrap(name.getBytes(StandardCharsets.UTF_8)));
    }

    /** Reads the control lines into the result's value. */
    public static Call iblines(int board) {
        return new Call(Function.IBLINES, board);
    }

    /** Tests for a listener without sending data. The result's value is 1 if there is one, and 0 if not. */
    public static Call ibln(int board, int pad, int sad) {
        return new Call(Function.IBLN, board, pad, sad);
    }

    /** Sends Go To Local. */
    public static Call ibloc(int device) {
        return new Call(Function.IBLOC, device);
    }

    /** Restores the settings that a handle was opened with, or with {@code online} false closes it. */
    public static Call ibonl(int handle, boolean online) {
        return new Call(Function.IBONL, handle, flag(online));
    }

    /** Reads up to {@code count} bytes into the result's data, which holds what arrived even after a failure. */
    public static Call ibrd(int device, int count) {
        return new Call(Function.IBRD, device, count);
    }

    /** Runs a parallel poll. The result's value has a bit for each data line, DIO1 lowest. */
    public static Call ibrpp(int handle) {
        return new Call(Function.IBRPP, handle);
    }

    /** Serial polls a device. The result's value is its status byte. */
    public static Call ibrsp(int device) {
        return new Call(Function.IBRSP, device);
    }

    /** Pulses IFC, which puts the board in charge. */
    public static Call ibsic(int board) {
        return new Call(Function.IBSIC, board);
    }

    /** Asserts or releases REN. */
    public static Call ibsre(int board, boolean asserted) {
        return new Call(Function.IBSRE, board, flag(asserted));
    }

    /** Sends Group Execute Trigger to one device. */
    public static Call ibtrg(int device) {
        return new Call(Function.IBTRG, device);
    }

    /** Waits for any status bit in the mask. A mask of 0 returns the status at once. */
    public static Call ibwait(int handle, int mask) {
        return new Call(Function.IBWAIT, handle, mask);
    }

    /** Writes exactly these bytes. */
    public static Call ibwrt(int device, Bytes data) {
        return new Call(Function.IBWRT, device, List.of(), data);
    }

    /** Finds the listeners at some primary addresses and their secondaries. The result's data is an address list. */
    public static Call findLstn(int board, List<Address> primaries, int limit) {
        return new Call(Function.FIND_LSTN, board, List.of(limit), AddressList.encode(primaries));
    }

    /** Addresses a device and writes to it. */
    public static Call send(int board, Address address, Bytes data, EndMode end) {
        return new Call(Function.SEND, board, List.of(address.packed(), end.number()), data);
    }

    /** The name that {@code ibfind} looks for. */
    public String name() {
        return new String(data.toArray(), StandardCharsets.UTF_8);
    }

    /** The same call on another handle. */
    public Call on(int other) {
        return new Call(function, other, arguments, data);
    }

    public int argument(int index) {
        return arguments.get(index);
    }

    private static int flag(boolean on) {
        return on ? 1 : 0;
    }
}

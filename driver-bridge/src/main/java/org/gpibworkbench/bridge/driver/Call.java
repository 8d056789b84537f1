package org.gpibworkbench.bridge.driver;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * One NI-488.2 call with its inputs. The numbers are unchecked, as a C program would pass them, and the driver
 * validates them. {@link Parameter.Kind} says where each of a function's parameters goes.
 *
 * @param function the function to call
 * @param handle a board's index, or a descriptor from {@code ibdev} or {@code ibfind}
 * @param arguments the numbers after the handle, in C order
 * @param addresses the packed addresses of an address list, which as in C ends at any {@link Address#NOADDR}
 * @param data the bytes to send, or a name or a path in UTF-8
 * @param callback the callback of an {@code ibnotify} call
 */
public record Call(
        Function function,
        int handle,
        List<Integer> arguments,
        List<Integer> addresses,
        Bytes data,
        Optional<Callback> callback) {
    /** The maximum number of bytes that one call transfers. A larger count gives EARG. */
    public static final int MAX_TRANSFER = 256 << 20;

    /** The maximum number of addresses in one list. A longer list gives EARG. */
    public static final int MAX_ADDRESSES = 1024;

    /** NI's {@code STOPend}, the termination value that makes a read end only at EOI. */
    public static final int STOP_END = 0x100;

    /**
     * Creates a call, and throws {@link IllegalArgumentException} if the number of arguments is not the function's
     * arity.
     */
    public Call {
        arguments = List.copyOf(arguments);
        int end = addresses.indexOf(Address.NOADDR);
        addresses = List.copyOf(end < 0 ? addresses : addresses.subList(0, end));
        if (arguments.size() != function.arity()) {
            throw new IllegalArgumentException(function.symbol() + " takes " + function.arity() + " numbers");
        }
    }

    /** Creates a call with no address list and no callback. */
    public Call(Function function, int handle, List<Integer> arguments, Bytes data) {
        this(function, handle, arguments, List.of(), data, Optional.empty());
    }

    /** Creates a call of {@link Function#IBASK}. */
    public static Call ibask(int handle, Option option) {
        return of(Function.IBASK, handle, option.number());
    }

    /** Creates a call of {@link Function#IBBNA}. */
    public static Call ibbna(int device, String boardName) {
        return of(Function.IBBNA, device).sending(text(boardName));
    }

    /** Creates a call of {@link Function#IBCAC}. */
    public static Call ibcac(int board, boolean synchronous) {
        return of(Function.IBCAC, board, flag(synchronous));
    }

    /** Creates a call of {@link Function#IBCLR}. */
    public static Call ibclr(int device) {
        return of(Function.IBCLR, device);
    }

    /** Creates a call of {@link Function#IBCMD}. */
    public static Call ibcmd(int board, Bytes commands) {
        return of(Function.IBCMD, board).sending(commands);
    }

    /** Creates a call of {@link Function#IBCMDA}. */
    public static Call ibcmda(int board, Bytes commands) {
        return of(Function.IBCMDA, board).sending(commands);
    }

    /** Creates a call of {@link Function#IBCONFIG}. */
    public static Call ibconfig(int handle, Option option, int value) {
        return of(Function.IBCONFIG, handle, option.number(), value);
    }

    /** Creates a call of {@link Function#IBDEV}. */
    public static Call ibdev(int board, Address address, Timeout timeout, boolean eoi, Eos eos) {
        return of(Function.IBDEV, board, address.primary(), address.sad(), timeout.code(), flag(eoi), eos.word());
    }

    /** Creates a call of {@link Function#IBDMA}. */
    public static Call ibdma(int board, boolean on) {
        return of(Function.IBDMA, board, flag(on));
    }

    /** Creates a call of {@link Function#IBEOS}. */
    public static Call ibeos(int handle, Eos eos) {
        return of(Function.IBEOS, handle, eos.word());
    }

    /** Creates a call of {@link Function#IBEOT}. */
    public static Call ibeot(int handle, boolean eoi) {
        return of(Function.IBEOT, handle, flag(eoi));
    }

    /** Creates a call of {@link Function#IBFIND}. */
    public static Call ibfind(String name) {
        return of(Function.IBFIND, 0).sending(text(name));
    }

    /** Creates a call of {@link Function#IBGTS}. */
    public static Call ibgts(int board, boolean shadowHandshake) {
        return of(Function.IBGTS, board, flag(shadowHandshake));
    }

    /** Creates a call of {@link Function#IBIST}. */
    public static Call ibist(int board, boolean set) {
        return of(Function.IBIST, board, flag(set));
    }

    /** Creates a call of {@link Function#IBLCK}. */
    public static Call iblck(int handle, boolean lock, int waitMillis) {
        return of(Function.IBLCK, handle, flag(lock), waitMillis);
    }

    /** Creates a call of {@link Function#IBLINES}. */
    public static Call iblines(int board) {
        return of(Function.IBLINES, board);
    }

    /** Creates a call of {@link Function#IBLN}. */
    public static Call ibln(int handle, int pad, int sad) {
        return of(Function.IBLN, handle, pad, sad);
    }

    /** Creates a call of {@link Function#IBLOC}. */
    public static Call ibloc(int handle) {
        return of(Function.IBLOC, handle);
    }

    /** Creates a call of {@link Function#IBNOTIFY}. */
    public static Call ibnotify(int handle, int mask, Callback callback) {
        return of(Function.IBNOTIFY, handle, mask).notifying(callback);
    }

    /** Creates a call of {@link Function#IBONL}. */
    public static Call ibonl(int handle, boolean online) {
        return of(Function.IBONL, handle, flag(online));
    }

    /** Creates a call of {@link Function#IBPAD}. */
    public static Call ibpad(int handle, int pad) {
        return of(Function.IBPAD, handle, pad);
    }

    /** Creates a call of {@link Function#IBPCT}. */
    public static Call ibpct(int device) {
        return of(Function.IBPCT, device);
    }

    /** Creates a call of {@link Function#IBPPC}. */
    public static Call ibppc(int handle, int response) {
        return of(Function.IBPPC, handle, response);
    }

    /** Creates a call of {@link Function#IBRD}. */
    public static Call ibrd(int handle, int count) {
        return of(Function.IBRD, handle, count);
    }

    /** Creates a call of {@link Function#IBRDA}. */
    public static Call ibrda(int handle, int count) {
        return of(Function.IBRDA, handle, count);
    }

    /** Creates a call of {@link Function#IBRDF}. */
    public static Call ibrdf(int handle, Path file) {
        return of(Function.IBRDF, handle).sending(text(file.toString()));
    }

    /** Creates a call of {@link Function#IBRPP}. */
    public static Call ibrpp(int handle) {
        return of(Function.IBRPP, handle);
    }

    /** Creates a call of {@link Function#IBRSC}. */
    public static Call ibrsc(int board, boolean systemController) {
        return of(Function.IBRSC, board, flag(systemController));
    }

    /** Creates a call of {@link Function#IBRSP}. */
    public static Call ibrsp(int device) {
        return of(Function.IBRSP, device);
    }

    /** Creates a call of {@link Function#IBRSV}. */
    public static Call ibrsv(int board, int statusByte) {
        return of(Function.IBRSV, board, statusByte);
    }

    /** Creates a call of {@link Function#IBSAD}. */
    public static Call ibsad(int handle, int sad) {
        return of(Function.IBSAD, handle, sad);
    }

    /** Creates a call of {@link Function#IBSIC}. */
    public static Call ibsic(int board) {
        return of(Function.IBSIC, board);
    }

    /** Creates a call of {@link Function#IBSRE}. */
    public static Call ibsre(int board, boolean asserted) {
        return of(Function.IBSRE, board, flag(asserted));
    }

    /** Creates a call of {@link Function#IBSTOP}. */
    public static Call ibstop(int handle) {
        return of(Function.IBSTOP, handle);
    }

    /** Creates a call of {@link Function#IBTMO}. */
    public static Call ibtmo(int handle, Timeout timeout) {
        return of(Function.IBTMO, handle, timeout.code());
    }

    /** Creates a call of {@link Function#IBTRG}. */
    public static Call ibtrg(int device) {
        return of(Function.IBTRG, device);
    }

    /** Creates a call of {@link Function#IBWAIT}. */
    public static Call ibwait(int handle, int mask) {
        return of(Function.IBWAIT, handle, mask);
    }

    /** Creates a call of {@link Function#IBWRT}. */
    public static Call ibwrt(int handle, Bytes data) {
        return of(Function.IBWRT, handle).sending(data);
    }

    /** Creates a call of {@link Function#IBWRTA}. */
    public static Call ibwrta(int handle, Bytes data) {
        return of(Function.IBWRTA, handle).sending(data);
    }

    /** Creates a call of {@link Function#IBWRTF}. */
    public static Call ibwrtf(int handle, Path file) {
        return of(Function.IBWRTF, handle).sending(text(file.toString()));
    }

    /** Creates a call of {@link Function#ALL_SPOLL}. */
    public static Call allSpoll(int board, List<Address> devices) {
        return of(Function.ALL_SPOLL, board).to(devices);
    }

    /** Creates a call of {@link Function#DEV_CLEAR}. */
    public static Call devClear(int board, Address address) {
        return of(Function.DEV_CLEAR, board, address.packed());
    }

    /** Creates a call of {@link Function#DEV_CLEAR_LIST}. */
    public static Call devClearList(int board, List<Address> devices) {
        return of(Function.DEV_CLEAR_LIST, board).to(devices);
    }

    /** Creates a call of {@link Function#ENABLE_LOCAL}. */
    public static Call enableLocal(int board, List<Address> devices) {
        return of(Function.ENABLE_LOCAL, board).to(devices);
    }

    /** Creates a call of {@link Function#ENABLE_REMOTE}. */
    public static Call enableRemote(int board, List<Address> devices) {
        return of(Function.ENABLE_REMOTE, board).to(devices);
    }

    /** Creates a call of {@link Function#FIND_LSTN}. */
    public static Call findLstn(int board, List<Address> primaries, int limit) {
        return of(Function.FIND_LSTN, board, limit).to(primaries);
    }

    /** Creates a call of {@link Function#FIND_RQS}. */
    public static Call findRqs(int board, List<Address> devices) {
        return of(Function.FIND_RQS, board).to(devices);
    }

    /** Creates a call of {@link Function#PASS_CONTROL}. */
    public static Call passControl(int board, Address address) {
        return of(Function.PASS_CONTROL, board, address.packed());
    }

    /** Creates a call of {@link Function#PPOLL}. */
    public static Call ppoll(int board) {
        return of(Function.PPOLL, board);
    }

    /** Creates a call of {@link Function#PPOLL_CONFIG}. */
    public static Call ppollConfig(int board, Address address, int line, boolean sense) {
        return of(Function.PPOLL_CONFIG, board, address.packed(), line, flag(sense));
    }

    /** Creates a call of {@link Function#PPOLL_UNCONFIG}. */
    public static Call ppollUnconfig(int board, List<Address> devices) {
        return of(Function.PPOLL_UNCONFIG, board).to(devices);
    }

    /** Creates a call of {@link Function#RCV_RESP_MSG}. */
    public static Call rcvRespMsg(int board, int count, int termination) {
        return of(Function.RCV_RESP_MSG, board, count, termination);
    }

    /** Creates a call of {@link Function#READ_STATUS_BYTE}. */
    public static Call readStatusByte(int board, Address address) {
        return of(Function.READ_STATUS_BYTE, board, address.packed());
    }

    /** Creates a call of {@link Function#RECEIVE}. */
    public static Call receive(int board, Address address, int count, int termination) {
        return of(Function.RECEIVE, board, address.packed(), count, termination);
    }

    /** Creates a call of {@link Function#RECEIVE_SETUP}. */
    public static Call receiveSetup(int board, Address address) {
        return of(Function.RECEIVE_SETUP, board, address.packed());
    }

    /** Creates a call of {@link Function#RESET_SYS}. */
    public static Call resetSys(int board, List<Address> devices) {
        return of(Function.RESET_SYS, board).to(devices);
    }

    /** Creates a call of {@link Function#SEND}. */
    public static Call send(int board, Address address, Bytes data, EndMode end) {
        return of(Function.SEND, board, address.packed(), end.number()).sending(data);
    }

    /** Creates a call of {@link Function#SEND_CMDS}. */
    public static Call sendCmds(int board, Bytes commands) {
        return of(Function.SEND_CMDS, board).sending(commands);
    }

    /** Creates a call of {@link Function#SEND_DATA_BYTES}. */
    public static Call sendDataBytes(int board, Bytes data, EndMode end) {
        return of(Function.SEND_DATA_BYTES, board, end.number()).sending(data);
    }

    /** Creates a call of {@link Function#SEND_IFC}. */
    public static Call sendIfc(int board) {
        return of(Function.SEND_IFC, board);
    }

    /** Creates a call of {@link Function#SEND_LIST}. */
    public static Call sendList(int board, List<Address> devices, Bytes data, EndMode end) {
        return of(Function.SEND_LIST, board, end.number()).to(devices).sending(data);
    }

    /** Creates a call of {@link Function#SEND_LLO}. */
    public static Call sendLlo(int board) {
        return of(Function.SEND_LLO, board);
    }

    /** Creates a call of {@link Function#SEND_SETUP}. */
    public static Call sendSetup(int board, List<Address> devices) {
        return of(Function.SEND_SETUP, board).to(devices);
    }

    /** Creates a call of {@link Function#SET_RWLS}. */
    public static Call setRwls(int board, List<Address> devices) {
        return of(Function.SET_RWLS, board).to(devices);
    }

    /** Creates a call of {@link Function#TEST_SRQ}. */
    public static Call testSrq(int board) {
        return of(Function.TEST_SRQ, board);
    }

    /** Creates a call of {@link Function#TEST_SYS}. */
    public static Call testSys(int board, List<Address> devices) {
        return of(Function.TEST_SYS, board).to(devices);
    }

    /** Creates a call of {@link Function#TRIGGER}. */
    public static Call trigger(int board, Address address) {
        return of(Function.TRIGGER, board, address.packed());
    }

    /** Creates a call of {@link Function#TRIGGER_LIST}. */
    public static Call triggerList(int board, List<Address> devices) {
        return of(Function.TRIGGER_LIST, board).to(devices);
    }

    /** Creates a call of {@link Function#WAIT_SRQ}. */
    public static Call waitSrq(int board) {
        return of(Function.WAIT_SRQ, board);
    }

    /** Returns the number at this index of {@link #arguments}. */
    public int argument(int index) {
        return arguments.get(index);
    }

    /** Returns the data as text, for a function that takes a name or a path. */
    public String name() {
        return new String(data.toArray(), StandardCharsets.UTF_8);
    }

    /** Returns a copy of this call with another handle. */
    public Call on(int other) {
        return new Call(function, other, arguments, addresses, data, callback);
    }

    /** Returns a copy of this call with another callback. */
    public Call notifying(Callback other) {
        return new Call(function, handle, arguments, addresses, data, Optional.of(other));
    }

    /**
     * Returns the equivalent {@code ibconfig} call if this call is a {@linkplain Function#shorthandFor shorthand} for
     * one, and otherwise this call.
     */
    public Call longhand() {
        return function.shorthandFor()
                .map(option -> ibconfig(handle, option, argument(0)))
                .orElse(this);
    }

    private static Call of(Function function, int handle, Integer... arguments) {
        return new Call(function, handle, List.of(arguments), Bytes.EMPTY);
    }

    private Call sending(Bytes bytes) {
        return new Call(function, handle, arguments, addresses, bytes, callback);
    }

    private Call to(List<Address> devices) {
        return new Call(
                function,
                handle,
                arguments,
                devices.stream().map(Address::packed).toList(),
                data,
                callback);
    }

    private static Bytes text(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.UTF_8));
    }

    private static int flag(boolean on) {
        return on ? 1 : 0;
    }
}

package org.gpibworkbench.bridge.driver;

import static org.gpibworkbench.bridge.driver.Output.ADDRESS_LIST;
import static org.gpibworkbench.bridge.driver.Output.BYTE;
import static org.gpibworkbench.bridge.driver.Output.LINES;
import static org.gpibworkbench.bridge.driver.Output.NONE;
import static org.gpibworkbench.bridge.driver.Output.NUMBER;
import static org.gpibworkbench.bridge.driver.Output.NUMBER_LIST;
import static org.gpibworkbench.bridge.driver.Output.PREVIOUS_VALUE;
import static org.gpibworkbench.bridge.driver.Parameter.ADDRESS;
import static org.gpibworkbench.bridge.driver.Parameter.ADDRESSES;
import static org.gpibworkbench.bridge.driver.Parameter.COUNT;
import static org.gpibworkbench.bridge.driver.Parameter.DATA;
import static org.gpibworkbench.bridge.driver.Parameter.END_MODE;
import static org.gpibworkbench.bridge.driver.Parameter.FILE;
import static org.gpibworkbench.bridge.driver.Parameter.MASK;
import static org.gpibworkbench.bridge.driver.Parameter.OPTION;
import static org.gpibworkbench.bridge.driver.Parameter.PAD;
import static org.gpibworkbench.bridge.driver.Parameter.SAD;
import static org.gpibworkbench.bridge.driver.Parameter.TERMINATION;
import static org.gpibworkbench.bridge.driver.Parameter.VALUE;
import static org.gpibworkbench.bridge.driver.Parameter.number;
import static org.gpibworkbench.bridge.gpib.Level.BOARD;
import static org.gpibworkbench.bridge.gpib.Level.DEVICE;
import static org.gpibworkbench.bridge.gpib.Level.EITHER;
import static org.gpibworkbench.bridge.gpib.Level.MULTI_DEVICE;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Parameter.Kind;
import org.gpibworkbench.bridge.gpib.Level;
import org.gpibworkbench.bridge.gpib.Option;

/** The NI-488.2 functions, with their parameters and outputs. {@link Call} has a factory method for each. */
public enum Function {
    IBASK("ibask", EITHER, NUMBER, "Reads a setting", OPTION),
    IBBNA("ibbna", DEVICE, NONE, "Moves a device to another board", new Parameter("board name", Kind.NAME)),
    IBCAC("ibcac", BOARD, NONE, "Asserts ATN, at once if the value is 0 and otherwise after the current byte", VALUE),
    IBCLR("ibclr", DEVICE, NONE, "Sends Selected Device Clear"),
    IBCMD("ibcmd", BOARD, NONE, "Sends command bytes, and stops after a Take Control (TCT) byte", DATA),
    IBCMDA("ibcmda", BOARD, NONE, "Starts sending command bytes, and returns at once", DATA),
    IBCONFIG("ibconfig", EITHER, PREVIOUS_VALUE, "Changes a setting", OPTION, VALUE),
    IBDEV(
            "ibdev",
            BOARD,
            NUMBER,
            "Opens a device by its address, without checking that it is present",
            new Parameter("board index", Kind.BOARD_INDEX),
            PAD,
            SAD,
            number("timeout"),
            number("EOI flag"),
            number("EOS mode and byte")),
    IBDMA("ibdma", BOARD, PREVIOUS_VALUE, "Turns DMA on or off", VALUE),
    IBEOS("ibeos", EITHER, PREVIOUS_VALUE, "Sets the EOS byte and its flags", VALUE),
    IBEOT("ibeot", EITHER, PREVIOUS_VALUE, "Sets whether writes end with EOI", VALUE),
    IBFIND(
            "ibfind",
            BOARD,
            NUMBER,
            "Opens a board or a device by its name",
            new Parameter("board or device name", Kind.NAME)),
    IBGTS(
            "ibgts",
            BOARD,
            NONE,
            "Releases ATN; a nonzero value turns on shadow handshaking until the transfer ends",
            VALUE),
    IBIST(
            "ibist",
            BOARD,
            PREVIOUS_VALUE,
            "Sets the individual status (ist) bit that the board reports in a parallel poll",
            VALUE),
    IBLCK(
            "iblck",
            EITHER,
            NONE,
            "Locks the interface against other processes, or unlocks it if the value is 0",
            VALUE,
            number("wait in milliseconds")),
    IBLINES("iblines", BOARD, LINES, "Reads the eight control lines"),
    IBLN(
            "ibln",
            EITHER,
            NUMBER,
            "Tests for a listener without sending data; -1 tests every secondary address",
            PAD,
            SAD),
    IBLOC("ibloc", EITHER, NONE, "Returns a device, or the board itself, to local"),
    IBNOTIFY(
            "ibnotify",
            EITHER,
            NONE,
            "Reports the events in a mask as they occur; a mask of 0 cancels the notification",
            MASK),
    IBONL(
            "ibonl",
            EITHER,
            NONE,
            "Restores the settings that a handle was opened with, or closes it if the value is 0",
            VALUE),
    IBPAD("ibpad", EITHER, PREVIOUS_VALUE, "Sets the primary address of a handle", VALUE),
    IBPCT("ibpct", DEVICE, NONE, "Passes control to the device"),
    IBPPC("ibppc", EITHER, PREVIOUS_VALUE, "Sets how a device, or the board itself, answers a parallel poll", VALUE),
    IBRD("ibrd", EITHER, Output.DATA, "Reads until the message ends or the count is reached", COUNT),
    IBRDA("ibrda", EITHER, NONE, "Starts a read, and returns at once", COUNT),
    IBRDF("ibrdf", EITHER, NONE, "Reads one message into a file, replacing the file's contents", FILE),
    IBRPP("ibrpp", EITHER, BYTE, "Runs a parallel poll"),
    IBRSC("ibrsc", BOARD, PREVIOUS_VALUE, "Requests system control, or releases it if the value is 0", VALUE),
    IBRSP("ibrsp", DEVICE, BYTE, "Serial polls the device, or returns a status byte that autopolling has queued"),
    IBRSV("ibrsv", BOARD, PREVIOUS_VALUE, "Sets the board's own status byte, in which bit 6 asserts SRQ", VALUE),
    IBSAD("ibsad", EITHER, PREVIOUS_VALUE, "Sets the secondary address of a handle", VALUE),
    IBSIC("ibsic", BOARD, NONE, "Pulses IFC, which makes the board the controller in charge"),
    IBSRE("ibsre", BOARD, PREVIOUS_VALUE, "Asserts REN, or releases it if the value is 0", VALUE),
    IBSTOP("ibstop", EITHER, NONE, "Aborts an asynchronous transfer, and reports EABO if one was running"),
    IBTMO("ibtmo", EITHER, PREVIOUS_VALUE, "Sets the timeout code", VALUE),
    IBTRG("ibtrg", DEVICE, NONE, "Sends Group Execute Trigger to the device"),
    IBWAIT("ibwait", EITHER, NONE, "Waits for any status bit in a mask; a mask of 0 returns the status at once", MASK),
    IBWRT("ibwrt", EITHER, NONE, "Writes exactly these bytes", DATA),
    IBWRTA("ibwrta", EITHER, NONE, "Starts a write, and returns at once", DATA),
    IBWRTF("ibwrtf", EITHER, NONE, "Writes a file's bytes as one message", FILE),
    ALL_SPOLL(
            "AllSpoll",
            MULTI_DEVICE,
            NUMBER_LIST,
            "Serial polls each device, and counts those that answered",
            ADDRESSES),
    DEV_CLEAR("DevClear", MULTI_DEVICE, NONE, "Clears one device, or all devices if the address is NOADDR", ADDRESS),
    DEV_CLEAR_LIST(
            "DevClearList", MULTI_DEVICE, NONE, "Clears these devices, or all devices if the list is empty", ADDRESSES),
    ENABLE_LOCAL(
            "EnableLocal",
            MULTI_DEVICE,
            NONE,
            "Returns these devices to local, or releases REN if the list is empty",
            ADDRESSES),
    ENABLE_REMOTE("EnableRemote", MULTI_DEVICE, NONE, "Asserts REN and puts these devices in remote", ADDRESSES),
    FIND_LSTN(
            "FindLstn",
            MULTI_DEVICE,
            ADDRESS_LIST,
            "Finds and counts the listeners at these primary addresses and their secondaries",
            new Parameter("primary address list", Kind.ADDRESS_LIST),
            number("limit")),
    FIND_RQS(
            "FindRQS",
            MULTI_DEVICE,
            BYTE,
            "Serial polls these devices until one is requesting service; the count is its index",
            ADDRESSES),
    PASS_CONTROL("PassControl", MULTI_DEVICE, NONE, "Passes control to a device", ADDRESS),
    PPOLL("PPoll", MULTI_DEVICE, BYTE, "Runs a parallel poll"),
    PPOLL_CONFIG(
            "PPollConfig",
            MULTI_DEVICE,
            NONE,
            "Makes a device assert a data line, 1 to 8, in a parallel poll if its ist bit equals the sense",
            ADDRESS,
            number("data line"),
            number("line sense")),
    PPOLL_UNCONFIG(
            "PPollUnconfig",
            MULTI_DEVICE,
            NONE,
            "Unconfigures these devices for parallel polls, or all devices if the list is empty",
            ADDRESSES),
    RCV_RESP_MSG(
            "RcvRespMsg",
            MULTI_DEVICE,
            Output.DATA,
            "Reads from the device that is already the talker",
            COUNT,
            TERMINATION),
    READ_STATUS_BYTE("ReadStatusByte", MULTI_DEVICE, BYTE, "Serial polls one device", ADDRESS),
    RECEIVE("Receive", MULTI_DEVICE, Output.DATA, "Addresses a device and reads from it", ADDRESS, COUNT, TERMINATION),
    RECEIVE_SETUP("ReceiveSetup", MULTI_DEVICE, NONE, "Addresses a device to talk and the board to listen", ADDRESS),
    RESET_SYS(
            "ResetSys",
            MULTI_DEVICE,
            NONE,
            "Sends REN, IFC and Device Clear to the whole bus, then *RST to these devices",
            ADDRESSES),
    SEND("Send", MULTI_DEVICE, NONE, "Addresses a device and writes to it", ADDRESS, DATA, END_MODE),
    SEND_CMDS("SendCmds", MULTI_DEVICE, NONE, "Sends command bytes, and stops after a Take Control (TCT) byte", DATA),
    SEND_DATA_BYTES(
            "SendDataBytes", MULTI_DEVICE, NONE, "Writes to the devices that are already listeners", DATA, END_MODE),
    SEND_IFC("SendIFC", MULTI_DEVICE, NONE, "Pulses IFC, which makes the board the controller in charge"),
    SEND_LIST(
            "SendList",
            MULTI_DEVICE,
            NONE,
            "Addresses these devices and writes to them all",
            ADDRESSES,
            DATA,
            END_MODE),
    SEND_LLO("SendLLO", MULTI_DEVICE, NONE, "Asserts REN and disables the Local key of every device"),
    SEND_SETUP("SendSetup", MULTI_DEVICE, NONE, "Addresses these devices to listen and the board to talk", ADDRESSES),
    SET_RWLS(
            "SetRWLS",
            MULTI_DEVICE,
            NONE,
            "Puts these devices in remote, and disables the Local key of every device",
            ADDRESSES),
    TEST_SRQ("TestSRQ", MULTI_DEVICE, NUMBER, "Returns whether SRQ is asserted"),
    TEST_SYS(
            "TestSys",
            MULTI_DEVICE,
            NUMBER_LIST,
            "Runs *TST? on these devices, where 0 is a pass, and counts the failures",
            ADDRESSES),
    TRIGGER(
            "Trigger",
            MULTI_DEVICE,
            NONE,
            "Triggers one device, or the current listeners if the address is NOADDR",
            ADDRESS),
    TRIGGER_LIST(
            "TriggerList",
            MULTI_DEVICE,
            NONE,
            "Triggers these devices together, or the current listeners if the list is empty",
            ADDRESSES),
    WAIT_SRQ(
            "WaitSRQ",
            MULTI_DEVICE,
            NUMBER,
            "Waits for SRQ until the board's timeout, and returns whether it was asserted");

    private final String symbol;
    private final Level level;
    private final Output output;
    private final String meaning;

    @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
    private final List<Parameter> parameters;

    private final int arity;

    Function(String symbol, Level level, Output output, String meaning, Parameter... parameters) {
        this.symbol = symbol;
        this.level = level;
        this.output = output;
        this.meaning = meaning;
        this.parameters = List.of(parameters);
        int numbers = 0;
        for (Parameter parameter : parameters) {
            numbers += parameter.kind().isArgument() ? 1 : 0;
        }
        this.arity = numbers;
    }

    /** Returns the function's name in C. */
    public String symbol() {
        return symbol;
    }

    /** Returns the kind of handle that the function takes. Another kind gives EHDL. */
    public Level level() {
        return level;
    }

    /** Returns what the function outputs besides its status and count. */
    public Output output() {
        return output;
    }

    /** Returns a description of the function, in one line with no full stop. */
    public String meaning() {
        return meaning;
    }

    /**
     * Returns the parameters as Interactive Control takes them: in the order of the C function, without the handle,
     * outputs and buffer lengths.
     */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns how many of the parameters go in {@link Call#arguments}. */
    public int arity() {
        return arity;
    }

    /**
     * Returns whether the function opens a handle. The result's value is then the new handle, or -1 after a failure.
     */
    public boolean opens() {
        return this == IBDEV || this == IBFIND;
    }

    /**
     * Returns whether the function only starts a transfer. The count and data are then reported by the call that
     * detects the end of the transfer.
     */
    public boolean isAsynchronous() {
        return this == IBCMDA || this == IBRDA || this == IBWRTA;
    }

    /**
     * Returns whether the result's count is meaningful. It is the number of bytes transferred, unless {@link #meaning}
     * says otherwise.
     */
    public boolean counts() {
        return switch (this) {
            case IBCMD, IBRD, IBRDF, IBWRT, IBWRTF -> true;
            case RCV_RESP_MSG, RECEIVE, SEND, SEND_CMDS, SEND_DATA_BYTES, SEND_LIST -> true;
            case ALL_SPOLL, FIND_LSTN, FIND_RQS, TEST_SYS -> true;
            default -> false;
        };
    }

    /** Returns the option that the function sets, if the function is only a shorthand for {@code ibconfig}. */
    public Optional<Option> shorthandFor() {
        return Optional.ofNullable(
                switch (this) {
                    case IBDMA -> Option.DMA;
                    case IBEOS -> Option.EOS;
                    case IBEOT -> Option.EOT;
                    case IBIST -> Option.IST;
                    case IBPAD -> Option.PAD;
                    case IBRSC -> Option.SC;
                    case IBRSV -> Option.RSV;
                    case IBSAD -> Option.SAD;
                    case IBSRE -> Option.SRE;
                    case IBTMO -> Option.TMO;
                    default -> null;
                });
    }
}

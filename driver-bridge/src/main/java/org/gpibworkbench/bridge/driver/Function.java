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

/** Every NI-488.2 function, with what it takes and gives. {@link Call} has a factory for each. */
public enum Function {
    IBASK("ibask", EITHER, NUMBER, "Reads a setting", OPTION),
    IBBNA("ibbna", DEVICE, NONE, "Moves a device to another board", new Parameter("board name", Kind.NAME)),
    IBCAC("ibcac", BOARD, NONE, "Asserts ATN: at once for 0, or else after the byte in flight", VALUE),
    IBCLR("ibclr", DEVICE, NONE, "Sends Selected Device Clear"),
    IBCMD("ibcmd", BOARD, NONE, "Sends command bytes, as far as any Take Control", DATA),
    IBCMDA("ibcmda", BOARD, NONE, "Starts sending command bytes, and returns at once", DATA),
    IBCONFIG("ibconfig", EITHER, PREVIOUS_VALUE, "Changes a setting", OPTION, VALUE),
    IBDEV(
            "ibdev",
            BOARD,
            NUMBER,
            "Opens a device, present or not, by its address",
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
    IBGTS("ibgts", BOARD, NONE, "Releases ATN; unless given 0, follows the transfer to its end", VALUE),
    IBIST("ibist", BOARD, PREVIOUS_VALUE, "Sets the flag that the board reports in a parallel poll", VALUE),
    IBLCK(
            "iblck",
            EITHER,
            NONE,
            "Locks the interface against other processes, or for 0 unlocks it",
            VALUE,
            number("wait in milliseconds")),
    IBLINES("iblines", BOARD, LINES, "Reads the eight control lines"),
    IBLN("ibln", EITHER, NUMBER, "Tests for a listener without sending data; secondary -1 tries them all", PAD, SAD),
    IBLOC("ibloc", EITHER, NONE, "Returns a device, or the board itself, to local"),
    IBNOTIFY("ibnotify", EITHER, NONE, "Reports the events in a mask as they occur; 0 ends that", MASK),
    IBONL("ibonl", EITHER, NONE, "Restores the settings that a handle was opened with, or for 0 closes it", VALUE),
    IBPAD("ibpad", EITHER, PREVIOUS_VALUE, "Sets the primary address of a handle", VALUE),
    IBPCT("ibpct", DEVICE, NONE, "Passes control to the device"),
    IBPPC("ibppc", EITHER, PREVIOUS_VALUE, "Sets how a device, or the board itself, answers a parallel poll", VALUE),
    IBRD("ibrd", EITHER, Output.DATA, "Reads until the message ends or the count is reached", COUNT),
    IBRDA("ibrda", EITHER, NONE, "Starts a read, and returns at once", COUNT),
    IBRDF("ibrdf", EITHER, NONE, "Reads one message into a file, replacing what that held", FILE),
    IBRPP("ibrpp", EITHER, BYTE, "Runs a parallel poll"),
    IBRSC("ibrsc", BOARD, PREVIOUS_VALUE, "Takes the role of system controller, or for 0 gives it up", VALUE),
    IBRSP("ibrsp", DEVICE, BYTE, "Serial polls the device, unless autopolling has queued an answer"),
    IBRSV("ibrsv", BOARD, PREVIOUS_VALUE, "Sets the board's own status byte, in which bit 6 asserts SRQ", VALUE),
    IBSAD("ibsad", EITHER, PREVIOUS_VALUE, "Sets the secondary address of a handle", VALUE),
    IBSIC("ibsic", BOARD, NONE, "Pulses IFC, which puts the board in charge"),
    IBSRE("ibsre", BOARD, PREVIOUS_VALUE, "Asserts REN, or for 0 releases it", VALUE),
    IBSTOP("ibstop", EITHER, NONE, "Stops an asynchronous transfer, which it reports as EABO"),
    IBTMO("ibtmo", EITHER, PREVIOUS_VALUE, "Sets the timeout code", VALUE),
    IBTRG("ibtrg", DEVICE, NONE, "Sends Group Execute Trigger to the device"),
    IBWAIT("ibwait", EITHER, NONE, "Waits for any status bit in a mask; 0 gives the status at once", MASK),
    IBWRT("ibwrt", EITHER, NONE, "Writes exactly these bytes", DATA),
    IBWRTA("ibwrta", EITHER, NONE, "Starts a write, and returns at once", DATA),
    IBWRTF("ibwrtf", EITHER, NONE, "Writes a file's bytes as one message", FILE),
    ALL_SPOLL(
            "AllSpoll",
            MULTI_DEVICE,
            NUMBER_LIST,
            "Serial polls each device, and counts those that answered",
            ADDRESSES),
    DEV_CLEAR("DevClear", MULTI_DEVICE, NONE, "Clears one device, or for no address all of them", ADDRESS),
    DEV_CLEAR_LIST(
            "DevClearList", MULTI_DEVICE, NONE, "Clears these devices, or for an empty list all of them", ADDRESSES),
    ENABLE_LOCAL(
            "EnableLocal",
            MULTI_DEVICE,
            NONE,
            "Returns these devices to local, or for an empty list releases REN",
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
            "Polls until a device is asking for service; the count is its place in the list",
            ADDRESSES),
    PASS_CONTROL("PassControl", MULTI_DEVICE, NONE, "Passes control to a device", ADDRESS),
    PPOLL("PPoll", MULTI_DEVICE, BYTE, "Runs a parallel poll"),
    PPOLL_CONFIG(
            "PPollConfig",
            MULTI_DEVICE,
            NONE,
            "Has a device assert a data line, 1 to 8, when its flag equals the sense",
            ADDRESS,
            number("data line"),
            number("line sense")),
    PPOLL_UNCONFIG(
            "PPollUnconfig",
            MULTI_DEVICE,
            NONE,
            "Takes these devices out of parallel polls, or for an empty list all of them",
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
    SEND_CMDS("SendCmds", MULTI_DEVICE, NONE, "Sends command bytes, as far as any Take Control", DATA),
    SEND_DATA_BYTES(
            "SendDataBytes", MULTI_DEVICE, NONE, "Writes to the devices that are already listeners", DATA, END_MODE),
    SEND_IFC("SendIFC", MULTI_DEVICE, NONE, "Pulses IFC, which puts the board in charge"),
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
    TEST_SRQ("TestSRQ", MULTI_DEVICE, NUMBER, "Tells whether SRQ is asserted"),
    TEST_SYS(
            "TestSys",
            MULTI_DEVICE,
            NUMBER_LIST,
            "Runs *TST? on these devices, where 0 is a pass, and counts the failures",
            ADDRESSES),
    TRIGGER("Trigger", MULTI_DEVICE, NONE, "Triggers one device, or for no address the present listeners", ADDRESS),
    TRIGGER_LIST(
            "TriggerList",
            MULTI_DEVICE,
            NONE,
            "Triggers these devices together, or for an empty list the present listeners",
            ADDRESSES),
    WAIT_SRQ("WaitSRQ", MULTI_DEVICE, NUMBER, "Waits for SRQ until the board's timeout, and tells whether it came");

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

    /** Its name in C. */
    public String symbol() {
        return symbol;
    }

    /** The kind of handle that it takes. Another kind gives EHDL. */
    public Level level() {
        return level;
    }

    /** What it gives besides its status and count. */
    public Output output() {
        return output;
    }

    /** What it does, in one line with no full stop. */
    public String meaning() {
        return meaning;
    }

    /** Its inputs as Interactive Control takes them: in C's order, without the handle, outputs and buffer lengths. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** How many of its parameters go in {@link Call#arguments}. */
    public int arity() {
        return arity;
    }

    /** Whether it needs no open handle, and its result's value is a new one, or -1 after a failure. */
    public boolean opens() {
        return this == IBDEV || this == IBFIND;
    }

    /** Whether it only starts a transfer, whose count and data come from the call that sees it end. */
    public boolean isAsynchronous() {
        return this == IBCMDA || this == IBRDA || this == IBWRTA;
    }

    /** Whether its result's count means something: the bytes moved, unless {@link #meaning} says otherwise. */
    public boolean counts() {
        return switch (this) {
            case IBCMD, IBRD, IBRDF, IBWRT, IBWRTF -> true;
            case RCV_RESP_MSG, RECEIVE, SEND, SEND_CMDS, SEND_DATA_BYTES, SEND_LIST -> true;
            case ALL_SPOLL, FIND_LSTN, FIND_RQS, TEST_SYS -> true;
            default -> false;
        };
    }

    /** The option that it sets, if it is only a short way to write {@code ibconfig}. */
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

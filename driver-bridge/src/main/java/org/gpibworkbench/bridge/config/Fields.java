package org.gpibworkbench.bridge.config;

import static org.gpibworkbench.bridge.config.Field.Group.ADVANCED;
import static org.gpibworkbench.bridge.config.Field.Group.CONNECTION;
import static org.gpibworkbench.bridge.config.Field.Group.GENERAL;
import static org.gpibworkbench.bridge.config.Field.Group.NAME;
import static org.gpibworkbench.bridge.config.Field.Group.TERMINATION;
import static org.gpibworkbench.bridge.config.ValueFormats.FLAG;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.net.MacAddress;

/**
 * The settings that are not specific to one kind of interface. Each interface provider declares its own additional
 * settings. A setting that is also a driver option has NI's default value.
 */
public final class Fields {
    // An interface and its connection

    public static final Field<InterfaceName> INTERFACE_NAME = new Field<>(
            NAME,
            "name",
            "Interface name",
            ValueFormats.INTERFACE,
            new InterfaceName(0),
            "Renaming the interface also updates its templates and aliases.");
    public static final Field<Integer> BOARD = new Field<>(
                    CONNECTION,
                    "board",
                    "Board",
                    ValueFormats.number(0, InterfaceName.MAX),
                    0,
                    "The driver's own number for the adapter.")
            .withUsage("N", "The driver's number for the board. Default: the n of GPIBn.");
    public static final Field<String> HOST = new Field<>(
                    CONNECTION, "host", "Host", ValueFormats.HOST, "", "The adapter's IP address or host name.")
            .withUsage("HOST", "A network adapter's name or IP address.");
    public static final Field<Optional<Integer>> PORT = new Field<>(
                    CONNECTION,
                    "port",
                    "TCP port",
                    ValueFormats.number(1, 65_535).optional(),
                    Optional.empty(),
                    "Leave it empty to use the adapter's standard port.")
            .withUsage("N", "The adapter's TCP port. Default: its standard port.");
    public static final Field<Optional<MacAddress>> MAC = new Field<>(
            ADVANCED,
            "mac",
            "MAC address",
            ValueFormats.MAC.optional(),
            Optional.empty(),
            "Lets discovery find the adapter again when its IP address changes.");
    public static final Field<String> BOARD_TYPE = new Field<>(
            ADVANCED,
            "board-type",
            "linux-gpib board type",
            ValueFormats.WORD,
            "",
            "The name of the hardware, such as ni_usb_b. It is used only in an exported gpib.conf.");
    public static final Field<String> BOARD_NAME = new Field<>(
            ADVANCED,
            "board-name",
            "Board name for ibfind",
            ValueFormats.BOARD_NAME,
            "",
            "Another name by which programs can open this interface. It is the name that gpib.conf gives it.");

    // An interface's role on its bus

    public static final Field<Integer> OWN_PRIMARY = new Field<>(
            GENERAL,
            "primary",
            "Primary address",
            ValueFormats.PRIMARY,
            0,
            Option.PAD,
            "The interface's own address. No instrument may use this address.");
    public static final Field<Integer> OWN_SECONDARY = new Field<>(
            GENERAL,
            "secondary",
            "Secondary address",
            ValueFormats.SECONDARY,
            Address.NO_SAD,
            Option.SAD,
            "It is needed only if another controller addresses this interface with a secondary address.");
    public static final Field<Boolean> SYSTEM_CONTROLLER = new Field<>(
            GENERAL,
            "system-controller",
            "System controller",
            FLAG,
            true,
            Option.SC,
            "Turn it off only if another computer controls this bus.");
    public static final Field<Boolean> AUTOPOLL = new Field<>(
            GENERAL,
            "autopoll",
            "Autopolling",
            FLAG,
            true,
            Option.AUTOPOLL,
            "Serial polls the open instruments whenever one requests service (SRQ).");
    public static final Field<Boolean> AUTO_IDENTIFY = new Field<>(
            GENERAL,
            "auto-identify",
            "Identify after a scan",
            FLAG,
            false,
            "Sends *IDN? to each instrument. Old instruments may interpret those letters as commands.");
    public static final Field<Integer> TIMING = new Field<>(
            ADVANCED,
            "timing",
            "Bus timing (T1)",
            ValueFormats.TIMING,
            2,
            Option.TIMING,
            "The settling time for each byte. Use 2 µs for old instruments, and 350 ns only with less than 15 m of cable.");
    public static final Field<Integer> PARALLEL_POLL = new Field<>(
            ADVANCED,
            "parallel-poll",
            "Parallel poll duration",
            ValueFormats.POLL_DURATION,
            0,
            Option.PPOLL_TIME,
            "A parallel poll through a bus extender needs 10 µs or more.");
    public static final Field<Integer> HS488 = new Field<>(
            ADVANCED,
            "hs488",
            "HS488 cable length",
            ValueFormats.CABLE,
            0,
            Option.HS_CABLE_LENGTH,
            "The total length of cable on the bus. Too small a value corrupts data; too large a value only slows transfers.");
    public static final Field<Boolean> ASSERT_REN = new Field<>(
            ADVANCED,
            "assert-ren",
            "Assert REN when system controller",
            FLAG,
            false,
            Option.SRE,
            "Asserts REN as soon as the interface opens. Otherwise the first scan or message asserts it.");
    public static final Field<Boolean> CIC_PROTOCOL = new Field<>(
            ADVANCED,
            "cic-protocol",
            "CIC protocol",
            FLAG,
            false,
            Option.CICPROT,
            "Requests control of the bus when another controller is in charge.");

    // Transfers, on an interface or through a template

    public static final Field<Timeout> TIMEOUT = new Field<>(
            GENERAL,
            "timeout",
            "I/O timeout",
            ValueFormats.TIMEOUT,
            Timeout.T10S,
            Option.TMO,
            "The time limit for a write, and separately for reading the reply.");
    public static final Field<Boolean> SEND_EOI = new Field<>(
            TERMINATION,
            "send-eoi",
            "Send EOI at end of write",
            FLAG,
            true,
            Option.EOT,
            "Asserts EOI with the last byte of each message.");
    public static final Field<Boolean> EOS_READ = new Field<>(
            TERMINATION,
            "eos-read",
            "Terminate read on EOS",
            FLAG,
            false,
            Option.EOS_READ,
            "Use it for instruments that never assert EOI. It can truncate binary replies.");
    public static final Field<Boolean> EOS_WRITE = new Field<>(
            TERMINATION,
            "eos-write",
            "Set EOI with EOS on write",
            FLAG,
            false,
            Option.EOS_WRITE,
            "Asserts EOI with every EOS byte that is written.");
    public static final Field<Boolean> EOS_8BIT = new Field<>(
            TERMINATION,
            "eos-8bit",
            "8-bit EOS compare",
            FLAG,
            false,
            Option.EOS_COMPARE,
            "Compares all 8 bits of the EOS byte instead of the low 7. It applies only if one of the two settings above is on.");
    public static final Field<Integer> EOS_BYTE = new Field<>(
            TERMINATION,
            "eos-byte",
            "EOS byte",
            ValueFormats.BYTE,
            0,
            Option.EOS_BYTE,
            "The end-of-string byte, usually LF. It is not appended to writes.");

    // A template

    public static final Field<String> TEMPLATE_NAME = new Field<>(
            NAME,
            "name",
            "Name",
            ValueFormats.NAME,
            "",
            "The name to use with ibfind and gpibctl. It is not case-sensitive.");
    public static final Field<InterfaceName> INTERFACE = new Field<>(
            GENERAL,
            "interface",
            "Interface",
            ValueFormats.INTERFACE,
            new InterfaceName(0),
            "The bus that the instrument is on.");
    public static final Field<Integer> PRIMARY = new Field<>(
            GENERAL,
            "primary",
            "Primary address",
            ValueFormats.PRIMARY,
            1,
            Option.PAD,
            "The address that is set on the instrument.");
    public static final Field<Integer> SECONDARY = new Field<>(
            GENERAL,
            "secondary",
            "Secondary address",
            ValueFormats.SECONDARY,
            Address.NO_SAD,
            Option.SAD,
            "Selects a module in a mainframe. The number that NI-488.2 uses is in brackets.");
    public static final Field<Timeout> POLL_TIMEOUT = new Field<>(
            GENERAL,
            "poll-timeout",
            "Serial poll timeout",
            ValueFormats.TIMEOUT,
            Timeout.T1S,
            Option.SPOLL_TIME,
            "How long to wait for the status byte.");
    public static final Field<Boolean> REPEAT_ADDRESSING = new Field<>(
            ADVANCED,
            "repeat-addressing",
            "Repeat addressing",
            FLAG,
            false,
            Option.READDR,
            "Makes NI's driver address the instrument before every transfer. Other drivers always do so.");

    // An instrument

    public static final Field<String> ALIAS = new Field<>(
            NAME,
            "alias",
            "Alias",
            ValueFormats.NAME,
            "",
            "A name that is shown in the tree, and that gpibctl accepts in place of the VISA name.");
    public static final Field<String> NOTE =
            new Field<>(NAME, "note", "Note", ValueFormats.TEXT, "", "Your own notes about the instrument.");
    public static final Field<Duration> PAUSE = new Field<>(
            GENERAL,
            "pause",
            "Pause between commands",
            ValueFormats.PAUSE,
            Duration.ZERO,
            "A wait after each write, such as 50 ms, for an instrument that loses fast commands.");
    public static final Field<String> IDENTIFY = new Field<>(
            GENERAL,
            "identify",
            "Identify with",
            ValueFormats.QUERY,
            ValueFormats.IDN,
            "The query that identifies the instrument. To send no query, enter \"never\".");
    public static final Field<Termination> WRITE_TERMINATION = new Field<>(
            TERMINATION,
            "write-termination",
            "Write termination",
            ValueFormats.WRITE_END,
            Termination.LF,
            "It is appended to each message, unless you have already typed it.");
    public static final Field<Optional<Integer>> READ_TERMINATION = new Field<>(
            TERMINATION,
            "read-termination",
            "Read termination",
            ValueFormats.READ_END,
            Optional.empty(),
            "A byte that ends a reply besides EOI: LF, CR, or any other, such as 0x03.");
    public static final Field<Timeout> READ_SILENCE = new Field<>(
            TERMINATION,
            "read-silence",
            "End reads on silence",
            ValueFormats.TIMEOUT,
            Timeout.NONE,
            "A reply is complete after a gap this long. Use it for replies of several lines without EOI.");
    public static final Field<LateReplyCheck> LATE_REPLY_CHECK = new Field<>(
            ADVANCED,
            "late-reply-check",
            "Check for late replies",
            ValueFormats.LATE_REPLY_CHECK,
            LateReplyCheck.AUTO,
            "After a timeout, reads any late reply before the next query. Automatic skips this for IEEE 488.2 instruments.");
    public static final Field<String> SCREEN_RECIPE = new Field<>(
            ADVANCED,
            "screen-recipe",
            "Screen capture recipe",
            ValueFormats.TEXT,
            "",
            "The recipe that Capture Screen uses. The code after @ records which commands you have been shown.");

    /** The settings of a GPIB controller chip, which an adapter that is driven by high-level commands does not expose. */
    public static final List<Field<?>> CONTROLLER_CHIP_FIELDS =
            List.of(OWN_SECONDARY, SYSTEM_CONTROLLER, AUTOPOLL, TIMING, PARALLEL_POLL, HS488, CIC_PROTOCOL);

    private Fields() {}
}

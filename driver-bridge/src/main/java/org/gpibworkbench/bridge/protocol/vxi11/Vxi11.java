package org.gpibworkbench.bridge.protocol.vxi11;

/** The constants of VXI-11, and of VXI-11.2, which applies it to GPIB. */
public final class Vxi11 {
    public static final int CORE_PROGRAM = 0x0607AF;
    public static final int ABORT_PROGRAM = 0x0607B0;

    /** The only program for which the roles are reversed: the client serves it, and the gateway calls it. */
    public static final int INTERRUPT_PROGRAM = 0x0607B1;

    public static final int VERSION = 1;

    // The core program's procedures.
    public static final int CREATE_LINK = 10;
    public static final int WRITE = 11;
    public static final int READ = 12;
    public static final int READ_STB = 13;
    public static final int TRIGGER = 14;
    public static final int CLEAR = 15;
    public static final int REMOTE = 16;
    public static final int LOCAL = 17;
    public static final int LOCK = 18;
    public static final int UNLOCK = 19;
    public static final int ENABLE_SRQ = 20;
    public static final int DOCMD = 22;
    public static final int DESTROY_LINK = 23;
    public static final int CREATE_INTERRUPT_CHANNEL = 25;
    public static final int DESTROY_INTERRUPT_CHANNEL = 26;

    // The other two programs have one procedure each.
    public static final int ABORT = 1;
    public static final int INTERRUPT_SRQ = 30;

    // The flags of a call.
    public static final int WAIT_LOCK_FLAG = 0x01;
    public static final int END_FLAG = 0x08;
    public static final int TERM_CHAR_FLAG = 0x80;

    // The reasons why a read ended. They can be combined, and zero means that there is more to read.
    public static final int COUNT_REASON = 0x01;
    public static final int TERM_CHAR_REASON = 0x02;
    public static final int END_REASON = 0x04;

    // The commands of device_docmd.
    public static final int SEND_COMMAND = 0x020000;
    public static final int BUS_STATUS = 0x020001;
    public static final int ATN_CONTROL = 0x020002;
    public static final int REN_CONTROL = 0x020003;
    public static final int PASS_CONTROL = 0x020004;
    public static final int BUS_ADDRESS = 0x02000A;
    public static final int IFC_CONTROL = 0x020010;

    // The items that BUS_STATUS can report.
    public static final int REN_STATUS = 1;
    public static final int SRQ_STATUS = 2;
    public static final int NDAC_STATUS = 3;
    public static final int SYSTEM_CONTROLLER_STATUS = 4;
    public static final int IN_CHARGE_STATUS = 5;
    public static final int TALKER_STATUS = 6;
    public static final int LISTENER_STATUS = 7;
    public static final int ADDRESS_STATUS = 8;

    public static final int MAX_COMMAND_BYTES = 128;
    public static final int MAX_SRQ_HANDLE_LENGTH = 40;

    private Vxi11() {}
}

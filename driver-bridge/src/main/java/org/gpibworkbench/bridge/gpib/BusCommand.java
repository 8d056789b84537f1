package org.gpibworkbench.bridge.gpib;

/** The bytes that a controller sends while ATN is asserted. Devices ignore bit 7. */
public final class BusCommand {
    /** Go To Local: listeners return to local, which enables their front panels. */
    public static final int GTL = 0x01;

    /** Selected Device Clear: listeners empty their buffers. */
    public static final int SDC = 0x04;

    /** Parallel Poll Configure: listeners take the next secondary byte as PPE (60 to 6F) or PPD (70 and up). */
    public static final int PPC = 0x05;
    /** Group Execute Trigger: listeners trigger together. */
    public static final int GET = 0x08;

    /** Take Control: the talker becomes the controller in charge. */
    public static final int TCT = 0x09;

    /** Local Lockout: every device disables its Local key. */
    public static final int LLO = 0x11;

    /** Device Clear: every device empties its buffers. */
    public static final int DCL = 0x14;

    /** Parallel Poll Unconfigure: every device stops answering parallel polls. */
    public static final int PPU = 0x15;
    /** Serial Poll Enable: a talker sends its status byte instead of data. */
    public static final int SPE = 0x18;

    /** Serial Poll Disable. */
    public static final int SPD = 0x19;

    /** Configure Enable: HS488 devices take the next secondary byte as the metres of cable. */
    public static final int CFE = 0x1F;
    /** The base of the listen addresses. Add a primary address to make that device a listener. */
    public static final int LISTEN = 0x20;

    /** Unlisten: every device stops listening. */
    public static final int UNL = 0x3F;

    /** The base of the talk addresses. Add a primary address to make that device the talker in place of any other. */
    public static final int TALK = 0x40;

    /** Untalk: the talker stops. */
    public static final int UNT = 0x5F;

    /**
     * The base of the secondary addresses. Add a secondary address, and send the byte after a listen or talk address.
     */
    public static final int SECONDARY = 0x60;

    /**
     * The sense bit of a PPE byte. If it is set, the device asserts its line when its ist bit is 1, and otherwise when
     * that bit is 0.
     */
    public static final int PPE_SENSE = 0x08;

    /** Parallel Poll Disable, after PPC. */
    public static final int PPD = 0x70;

    private BusCommand() {}
}

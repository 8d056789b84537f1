package org.gpibworkbench.bridge.tool.screen;

/** Why the reading of a picture ended. */
public enum ScreenEnding {
    /** The data or EOI marked the end, and the instrument has nothing more to send. */
    COMPLETE,
    /** The picture was followed by a run of FF bytes, which the instrument may go on sending. */
    PADDING,
    /** The instrument stopped sending. Most plots and prints end this way. */
    SILENCE,
    /** The user stopped the capture. */
    STOPPED,
    /** A command or a read failed, the data did not come in time, or it passed a limit. */
    FAILED
}

package org.gpibworkbench.bridge.core.message;

/** What is known about a stream that an instrument may still be sending. */
public enum StreamKind {
    /** A plot or a print, or a stream that has not begun. A long run of FF bytes ends it. */
    PLOT,
    /** An image file or a block, in which any run of bytes can be data. */
    IMAGE,
    /** FF bytes after a plot. Some Tektronix instruments send them for as long as they have nothing else to say. */
    PADDING
}

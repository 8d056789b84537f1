package org.gpibworkbench.bridge.core.message;

/** What is known about a stream that an instrument may still be sending. */
enum StreamKind {
    /** A plot, or a stream that has not begun. A long run of FF bytes ends it. */
    PLOT,
    /** A plot that FF bytes follow without end, on an adapter that stops reading only at EOI or at a given byte. */
    PADDED_PLOT,
    /** A print or an image, in which any run of bytes can be data. */
    RASTER
}

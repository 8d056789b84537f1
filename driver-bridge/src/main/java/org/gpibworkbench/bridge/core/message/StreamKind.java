package org.gpibworkbench.bridge.core.message;

import org.gpibworkbench.bridge.backend.PictureStream;
import org.gpibworkbench.bridge.gpib.Eos;

/** What is known about a stream that an instrument may still be sending, and so which byte ends a read of it. */
enum StreamKind {
    /** A plot, or a stream that has not begun. A long run of FF bytes ends it. */
    PLOT,
    /** A plot, or the part of a print outside its rows, on an adapter that endless FF bytes would block. */
    GUARDED_PLOT,
    /** The rows of a print on such an adapter, which would also be slow to confirm an EOI after each of them. */
    GUARDED_ROWS,
    /** A print or an image, in which any run of bytes can be data. */
    RASTER;

    Eos eos() {
        return switch (this) {
            case GUARDED_PLOT -> PictureStream.TO_PADDING;
            case GUARDED_ROWS -> PictureStream.TO_END_OF_PRINT;
            case PLOT, RASTER -> Eos.OFF;
        };
    }

    boolean canBePadded() {
        return this == PLOT || this == GUARDED_PLOT;
    }
}

package org.gpibworkbench.bridge.tool.screen;

import java.util.OptionalLong;
import org.gpibworkbench.bridge.format.picture.Picture;

/** Is notified while a picture arrives, on the thread that receives it. Each method must return quickly. */
public interface ScreenObserver {
    ScreenObserver NONE = new ScreenObserver() {};

    /** Reports what is being done now, in a sentence. */
    default void status(String sentence) {}

    /** Reports the number of bytes so far, and the picture's length if a block header has announced it. */
    default void progress(long received, OptionalLong announced) {}

    /** Returns whether to draw previews, which takes time. */
    default boolean wantsPreviews() {
        return false;
    }

    /** Shows the picture so far. It is called only if {@link #wantsPreviews}, and less often as the picture grows. */
    default void preview(Picture picture) {}
}

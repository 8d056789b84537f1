package org.gpibworkbench.bridge.tool.screen;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.drawing.EndOfPicture;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.format.picture.PictureFormat;
import org.gpibworkbench.bridge.format.picture.PictureReader;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * The outcome of a screen capture. Whatever arrived is kept, however the capture ended.
 *
 * @param picture the picture or as much of it as came, or empty if nothing can be drawn
 * @param raw the bytes to save, from which {@code gpibctl render} draws the same picture. They have no block header
 * @param problem why there is no picture, or why it is unfinished. It is always present if the picture is empty
 * @param warnings what else went wrong, such as a setting that could not be restored
 */
public record ScreenResult(
        Optional<Picture> picture, Bytes raw, ScreenEnding ending, Optional<Problem> problem, List<Problem> warnings) {
    public ScreenResult {
        warnings = List.copyOf(warnings);
    }

    /** Returns the result of a capture that ended before anything was read. */
    public static ScreenResult withoutData(ScreenEnding ending, Problem problem) {
        return new ScreenResult(Optional.empty(), Bytes.EMPTY, ending, Optional.of(problem), List.of());
    }

    /** Returns whether there is a picture, and nothing suggests that part of it is missing or wrong. */
    public boolean isWhole() {
        return problem.isEmpty()
                && picture.filter(drawn -> !drawn.isIncomplete()).isPresent();
    }

    /** Returns whether only a silence suggests that this is the whole plot. Many instruments give no other sign. */
    public boolean isEndAssumed() {
        return ending == ScreenEnding.SILENCE
                && isWhole()
                && picture.orElseThrow().format() == PictureFormat.HPGL
                && !looksFinished();
    }

    /** Returns whether the data ends as a finished picture does, as a plot does by putting its pen away. */
    boolean looksFinished() {
        var reader = new PictureReader();
        try {
            reader.accept(raw);
        } catch (GpibException tooLarge) {
            return false;
        }
        return reader.end() != EndOfPicture.NOT_SEEN;
    }

    public ScreenResult withWarnings(List<Problem> more) {
        return new ScreenResult(
                picture,
                raw,
                ending,
                problem,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }
}

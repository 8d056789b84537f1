package org.gpibworkbench.bridge.format.picture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.format.block.ReplyContent;
import org.gpibworkbench.bridge.format.drawing.DrawingLimits;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.FileFailure;

/** Reads a whole picture from a file or a reply. */
public final class Pictures {
    /** The format is decided from this many bytes. */
    private static final int SAMPLE_LENGTH = 64 * 1024;

    /** The start of a reply that is a block, perhaps after the header of the query. */
    private static final Pattern BLOCK = Pattern.compile("[\\w:,\\s]{0,40}#[0-9A]");

    /** HP-GL up to an instruction that takes text, in which a number sign is an ordinary character. */
    private static final Pattern PLOTTED_TEXT = Pattern.compile("(?i)\\s*([A-Z]{2}[\\d,\\s]*)*(LB|SM#|DT#)");

    private static final Pattern SVG = Pattern.compile("\\s*(<\\?xml[^>]*>\\s*)?<svg\\b");

    private Pictures() {}

    /** Reads a saved plot, print or image. A file that is too large is refused without being read. */
    public static Picture read(Path file) throws GpibException {
        try (InputStream in = Files.newInputStream(file)) {
            DrawingLimits.checkBytes(Files.size(file));
            return read(Bytes.wrap(in.readNBytes(DrawingLimits.MAX_BYTES + 1)));
        } catch (IOException e) {
            throw GpibException.badInput(new Problem(
                    file + " could not be read.", FileFailure.reason(e), "Check the file's name and permissions."));
        }
    }

    /** Reads a picture, which may be in a block or have been saved again by a text editor. */
    public static Picture read(Bytes data) throws GpibException {
        DrawingLimits.checkBytes(data.length());
        if (SVG.matcher(data.slice(0, Math.min(data.length(), 256)).toLatin1()).lookingAt()) {
            throw GpibException.badInput(
                    "GPIB Workbench saves SVG files, but cannot open them.",
                    "Open it in a web browser, or open the raw bytes or a PNG of the same picture here.");
        }
        List<String> skipped = new ArrayList<>();
        var reader = new PictureReader();
        reader.accept(unwrap(data, skipped));
        Picture picture = reader.finish();
        boolean isIncomplete = !skipped.isEmpty() || picture.isIncomplete();
        skipped.addAll(picture.skipped());
        return new Picture(picture.format(), data, picture.drawing(), skipped, isIncomplete);
    }

    /** Returns the format if the data starts as a picture does. It takes little time, however long the data is. */
    public static Optional<PictureFormat> detect(Bytes data) {
        var reader = new PictureReader();
        try {
            reader.accept(unwrap(data.slice(0, Math.min(data.length(), SAMPLE_LENGTH))));
        } catch (GpibException e) {
            return reader.format(); // Reading the picture reports which limit it has passed.
        }
        return reader.isClearlyPicture() ? reader.format() : Optional.empty();
    }

    /** Returns a picture's own bytes, without the block around them if there is one. */
    public static Bytes unwrap(Bytes data) {
        return unwrap(data, new ArrayList<>());
    }

    private static Bytes unwrap(Bytes data, List<String> skipped) {
        String start = data.slice(0, Math.min(data.length(), 64)).toLatin1();
        if (start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF")) {
            return singleBytes(new String(data.toArray(), StandardCharsets.UTF_16));
        } else if (start.startsWith("\u00EF\u00BB\u00BF")) {
            return singleBytes(new String(data.slice(3, data.length()).toArray(), StandardCharsets.UTF_8));
        } else if (PictureFormat.ofImage(data).isEmpty() && startsAsBlock(start)) {
            ReplyContent content = ReplyContent.of(data);
            content.damage().ifPresent(damage -> skipped.add(damage.what() + " " + damage.why()));
            return content.payload();
        }
        return data;
    }

    /** Returns whether the first bytes of a picture, taken as Latin-1, are the header of a block. */
    public static boolean startsAsBlock(String start) {
        return BLOCK.matcher(start).lookingAt() && !PLOTTED_TEXT.matcher(start).lookingAt();
    }

    private static Bytes singleBytes(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.ISO_8859_1));
    }
}

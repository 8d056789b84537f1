package org.gpibworkbench.bridge.tool.screen;

import java.util.Optional;
import java.util.OptionalLong;
import org.gpibworkbench.bridge.backend.PictureStream;
import org.gpibworkbench.bridge.format.block.BlockHeader;
import org.gpibworkbench.bridge.format.drawing.DrawingLimits;
import org.gpibworkbench.bridge.format.drawing.EndOfPicture;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.format.picture.PictureFormat;
import org.gpibworkbench.bridge.format.picture.PictureReader;
import org.gpibworkbench.bridge.format.picture.Pictures;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Collects a picture's bytes without the block around them, and notes what its last bytes say about the end. */
final class PictureBuffer {
    /** The most that a block's header takes, with the header of the query before it. */
    private static final int MAX_HEADER_LENGTH = 52;
    /** This many FF bytes after a plot or a finished print are padding. */
    private static final int MIN_PADDING = 16;
    /** This many FF bytes are padding anywhere but in an image file, because no row of a print is so long. */
    private static final int MIN_PADDING_ANYWHERE = 8192;

    private final PlotQueries queries = new PlotQueries();
    private PictureReader reader = new PictureReader();
    private Bytes head = Bytes.EMPTY;
    private boolean isBlock;
    private OptionalLong announced = OptionalLong.empty();
    private long count;
    private long trailingFf;
    /** The length of the data up to the point where the latest run of FF bytes became long enough to be padding. */
    private long paddedLength;

    private long excess;

    /** Takes the next bytes, and throws if they pass a limit. */
    void accept(Bytes bytes) throws GpibException {
        Bytes payload = isBlock || head.length() >= MAX_HEADER_LENGTH ? bytes : afterHeader(bytes);
        int wanted = (int) Math.min(payload.length(), announced.orElse(Long.MAX_VALUE) - count);
        excess += payload.slice(wanted, payload.length()).toLatin1().trim().length();
        payload = payload.slice(0, wanted);
        for (int i = 0; i < payload.length(); i++) {
            int value = payload.at(i);
            // An instrument that ends its messages with CR LF may send those between the FF bytes.
            if (value != '\r' && value != '\n') {
                trailingFf = value == PictureStream.PADDING ? trailingFf + 1 : 0;
            }
            paddedLength = value == PictureStream.PADDING && trailingFf == MIN_PADDING ? count + i + 1 : paddedLength;
        }
        count += payload.length();
        queries.feed(payload, reader);
    }

    /** Returns the bytes that belong to the picture, and starts again if these complete a block's header. */
    private Bytes afterHeader(Bytes bytes) throws GpibException {
        int before = head.length();
        head = head.concat(bytes.slice(0, Math.min(bytes.length(), MAX_HEADER_LENGTH)));
        String start = head.toLatin1();
        if (!Pictures.startsAsBlock(start) || isImage()) {
            return bytes;
        }
        int offset = start.indexOf('#');
        // The length of an HP block depends on its byte order, so that is unwrapped only once all of it has come.
        Optional<BlockHeader> header =
                BlockHeader.atStartOf(start.substring(offset)).filter(found -> found.format() != BlockHeader.Format.HP);
        if (header.isEmpty()) {
            return bytes;
        }
        isBlock = true;
        announced = header.get().lengths().stream().mapToLong(Long::longValue).findFirst();
        reader = new PictureReader();
        count = 0;
        DrawingLimits.checkBytes(announced.orElse(0));
        return bytes.slice(offset + header.get().text().length() - before, bytes.length());
    }

    PlotQueries queries() {
        return queries;
    }

    long count() {
        return count;
    }

    OptionalLong announced() {
        return announced;
    }

    boolean isBlock() {
        return isBlock;
    }

    /** Returns how many bytes other than terminators followed the block. */
    long excess() {
        return excess;
    }

    /** Returns whether anything but a preamble has come. */
    boolean hasBegun() {
        return isBlock || reader.format().isPresent();
    }

    boolean isPlot() {
        return reader.format().equals(Optional.of(PictureFormat.HPGL));
    }

    boolean isImage() {
        return reader.format().filter(PictureFormat::isImage).isPresent();
    }

    EndOfPicture end() {
        if (announced.isPresent()) {
            return count == announced.getAsLong() ? EndOfPicture.CERTAIN : EndOfPicture.NOT_SEEN;
        }
        return reader.end();
    }

    /** Returns whether the format has an end that has yet to come, so that a gap is only the instrument being slow. */
    boolean isUnfinished() {
        return end() == EndOfPicture.NOT_SEEN
                && (announced.isPresent() || !(isPlot() || reader.format().equals(Optional.of(PictureFormat.TIFF))));
    }

    /** Returns whether the picture has given way to the FF bytes that some Tektronix instruments send without end. */
    boolean isPadded() {
        if (isImage() || announced.isPresent()) {
            return false;
        }
        return reader.end() == EndOfPicture.CERTAIN
                || trailingFf >= (isPlot() || reader.end() == EndOfPicture.LIKELY ? MIN_PADDING : MIN_PADDING_ANYWHERE);
    }

    Optional<Picture> preview() {
        return reader.preview();
    }

    /** Returns the picture's bytes, with no more padding than is needed to show that there was some. */
    Bytes bytes() {
        Bytes all = reader.received();
        if (isBlock && announced.isEmpty() && all.endsWith(Bytes.of('\n'))) {
            return all.slice(0, all.length() - 1);
        }
        return isPadded() && trailingFf >= MIN_PADDING ? all.slice(0, (int) Math.min(paddedLength, all.length())) : all;
    }
}

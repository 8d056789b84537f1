package org.gpibworkbench.bridge.format.picture;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;

/** The formats in which instruments send their screens. */
public enum PictureFormat {
    HPGL("HP-GL plot", "plt"),
    PCL("PCL print", "pcl"),
    PNG("PNG image", "png"),
    BMP("BMP image", "bmp"),
    GIF("GIF image", "gif"),
    TIFF("TIFF image", "tif"),
    JPEG("JPEG image", "jpg");

    /** This many bytes are enough to recognise any image file. */
    static final int SIGNATURE_LENGTH = 10;

    private final String description;
    private final String extension;

    PictureFormat(String description, String extension) {
        this.description = description;
        this.extension = extension;
    }

    /** Returns the format of the image file that starts with these bytes, if they are a signature. */
    static Optional<PictureFormat> ofImage(Bytes data) {
        String start = data.slice(0, Math.min(data.length(), SIGNATURE_LENGTH)).toLatin1();
        if (start.startsWith("\u0089PNG")) {
            return Optional.of(PNG);
        } else if (start.startsWith("GIF87a") || start.startsWith("GIF89a")) {
            return Optional.of(GIF);
        } else if (start.startsWith("II*\0") || start.startsWith("MM\0*")) {
            return Optional.of(TIFF);
        } else if (start.startsWith("\u00FF\u00D8\u00FF")) {
            return Optional.of(JPEG);
        }
        // "BM" alone could start any data, so also check the four reserved zero bytes after a bitmap's size field.
        return start.matches("(?s)BM.{4}\\x00{4}") ? Optional.of(BMP) : Optional.empty();
    }

    /** Returns whether this is an image file, as opposed to instructions for a plotter or a printer. */
    public boolean isImage() {
        return this != HPGL && this != PCL;
    }

    public String description() {
        return description;
    }

    /** Returns the usual extension of a file's name, without the dot. */
    public String extension() {
        return extension;
    }
}

package org.gpibworkbench.bridge.backend.simulator.demo;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Writes a raster as a PNG file: 8-bit RGB, unfiltered and not interlaced. */
final class PngEncoder {
    private static final Bytes SIGNATURE = Bytes.of(0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n');
    private static final byte BIT_DEPTH = 8;
    private static final byte TRUE_COLOUR = 2;
    private static final int NO_FILTER = 0;

    private PngEncoder() {}

    static Bytes encode(Raster raster) {
        // The three bytes left at zero choose the compression, filter and interlace methods.
        ByteBuffer header = ByteBuffer.allocate(13)
                .putInt(raster.width())
                .putInt(raster.height())
                .put(BIT_DEPTH)
                .put(TRUE_COLOUR);
        return SIGNATURE
                .concat(chunk("IHDR", header.array()))
                .concat(chunk("IDAT", deflate(scanlines(raster))))
                .concat(chunk("IEND", new byte[0]));
    }

    private static byte[] scanlines(Raster raster) {
        var lines = new ByteArrayOutputStream();
        for (int y = 0; y < raster.height(); y++) {
            lines.write(NO_FILTER);
            lines.writeBytes(raster.row(y));
        }
        return lines.toByteArray();
    }

    private static byte[] deflate(byte[] data) {
        var deflater = new Deflater();
        try {
            deflater.setInput(data);
            deflater.finish();
            var deflated = new ByteArrayOutputStream();
            byte[] buffer = new byte[8192];
            while (!deflater.finished()) {
                deflated.write(buffer, 0, deflater.deflate(buffer));
            }
            return deflated.toByteArray();
        } finally {
            deflater.end();
        }
    }

    private static Bytes chunk(String type, byte[] data) {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        var crc = new CRC32();
        crc.update(name);
        crc.update(data);
        ByteBuffer chunk = ByteBuffer.allocate(name.length + data.length + 2 * Integer.BYTES);
        return Bytes.wrap(chunk.putInt(data.length)
                .put(name)
                .put(data)
                .putInt((int) crc.getValue())
                .array());
    }
}

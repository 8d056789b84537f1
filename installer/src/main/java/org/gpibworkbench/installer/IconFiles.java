package org.gpibworkbench.installer;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Wraps the window's icons in the formats of Windows and macOS, both of which can hold PNG files as they are. */
public final class IconFiles {
    private static final int ICO_HEADER = 6;
    private static final int ICO_ENTRY = 16;
    private static final int ICNS_HEADER = 8;

    private IconFiles() {}

    /** Takes the folder of the PNG files, and the one to write {@code icon.ico} and {@code icon.icns} into. */
    public static void main(String[] arguments) throws IOException {
        Path from = Path.of(arguments[0]);
        Path to = Path.of(arguments[1]);
        // The types are those of 16 and 32 points at double density, and of 256 points.
        List<Icon> icons = List.of(read(from, 32, "ic11"), read(from, 64, "ic12"), read(from, 256, "ic08"));
        Files.write(to.resolve("icon.ico"), ico(icons));
        Files.write(to.resolve("icon.icns"), icns(icons));
    }

    private static Icon read(Path folder, int pixels, String icnsType) throws IOException {
        return new Icon(
                pixels, icnsType, ByteBuffer.wrap(Files.readAllBytes(folder.resolve("icon-" + pixels + ".png"))));
    }

    private static byte[] ico(List<Icon> icons) {
        int offset = ICO_HEADER + ICO_ENTRY * icons.size();
        ByteBuffer file = ByteBuffer.allocate(offset + length(icons)).order(ByteOrder.LITTLE_ENDIAN);
        file.putShort((short) 0).putShort((short) 1).putShort((short) icons.size());
        for (Icon icon : icons) {
            // Width and height, where 0 stands for 256; no palette; one plane of 32 bits.
            file.put((byte) icon.pixels()).put((byte) icon.pixels()).putShort((short) 0);
            file.putShort((short) 1).putShort((short) 32).putInt(icon.length()).putInt(offset);
            offset += icon.length();
        }
        icons.forEach(icon -> file.put(icon.png().duplicate()));
        return file.array();
    }

    private static byte[] icns(List<Icon> icons) {
        ByteBuffer file = ByteBuffer.allocate(ICNS_HEADER * (1 + icons.size()) + length(icons));
        file.put("icns".getBytes(StandardCharsets.US_ASCII)).putInt(file.capacity());
        for (Icon icon : icons) {
            file.put(icon.icnsType().getBytes(StandardCharsets.US_ASCII));
            file.putInt(ICNS_HEADER + icon.length()).put(icon.png().duplicate());
        }
        return file.array();
    }

    private static int length(List<Icon> icons) {
        return icons.stream().mapToInt(Icon::length).sum();
    }

    private record Icon(int pixels, String icnsType, ByteBuffer png) {
        int length() {
            return png.capacity();
        }
    }
}

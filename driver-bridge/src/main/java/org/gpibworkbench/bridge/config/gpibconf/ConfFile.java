package org.gpibworkbench.bridge.config.gpibconf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.NameRules;
import org.gpibworkbench.bridge.config.TextFile;
import org.jspecify.annotations.Nullable;

/** A parsed gpib.conf, with warnings about everything that linux-gpib would reject or misread. */
record ConfFile(TextFile source, List<ConfBlock> blocks, ConfWarnings diagnostics) {
    static final int MAX_BLOCKS = 63;

    static ConfFile read(byte[] bytes) throws ConfigSyntaxException {
        TextFile source = decode(bytes);
        var diagnostics = new ConfWarnings();
        if (source.charset().name().startsWith("UTF-16")) {
            diagnostics.rejected(1, "it is saved as UTF-16");
        } else if (source.byteOrderMark()) {
            diagnostics.note(1, "linux-gpib treats the file as empty, because it starts with a byte-order mark.");
        }
        if (new String(bytes, source.charset()).contains("\r")) {
            diagnostics.rejected(1, "its lines end in CR LF or CR");
        }
        var file = new ConfFile(
                source, new ConfParser(ConfLexer.split(source.text(), diagnostics), diagnostics).blocks(), diagnostics);
        file.check();
        return file;
    }

    /** Decodes the file. linux-gpib reads plain bytes, so a file that is not valid Unicode is decoded as ISO 8859-1. */
    static TextFile decode(byte[] bytes) throws ConfigSyntaxException {
        try {
            return TextFile.decode(bytes);
        } catch (ConfigSyntaxException notUnicode) {
            return TextFile.decode(bytes, StandardCharsets.ISO_8859_1);
        }
    }

    /** Returns an encoding that linux-gpib can read and that preserves the file's comments. */
    Charset usableCharset() {
        return source.charset().equals(StandardCharsets.ISO_8859_1) ? source.charset() : StandardCharsets.UTF_8;
    }

    /** The first block for each minor. */
    Map<Integer, ConfBlock> interfaces() {
        Map<Integer, ConfBlock> first = new TreeMap<>();
        blocks.stream().filter(ConfBlock::isInterface).forEach(block -> first.putIfAbsent(block.minor(), block));
        return first;
    }

    /** Returns the first device block for each name, indexed by the case-folded name. */
    Map<String, ConfBlock> devices() {
        Map<String, ConfBlock> first = new LinkedHashMap<>();
        blocks.stream()
                .filter(block -> !block.isInterface())
                .forEach(block -> first.putIfAbsent(NameRules.fold(block.name()), block));
        return first;
    }

    private void check() throws ConfigSyntaxException {
        Map<Integer, ConfBlock> interfaces = interfaces();
        Map<String, ConfBlock> devices = devices();
        if (blocks.size() > MAX_BLOCKS) {
            diagnostics.rejected(blocks.get(MAX_BLOCKS).line(), "it has more than " + MAX_BLOCKS + " blocks");
        }
        for (ConfBlock block : blocks) {
            if (!block.isInterface()) {
                checkDevice(block, interfaces.get(block.minor()));
                if (!block.equals(devices.get(NameRules.fold(block.name())))) {
                    diagnostics.note(
                            block.line(),
                            "An earlier device is also named " + block.name()
                                    + ", ignoring case. Only the first is used.");
                }
            } else if (!block.equals(interfaces.get(block.minor()))) {
                diagnostics.rejected(
                        block.line(), "two interfaces have minor " + block.minor() + "; the first is used here");
            }
        }
    }

    private void checkDevice(ConfBlock device, @Nullable ConfBlock board) throws ConfigSyntaxException {
        for (ConfKey key : List.of(ConfKey.NAME, ConfKey.PAD)) {
            if (device.value(key).isEmpty()) {
                throw new ConfigSyntaxException(
                        device.line(), "The device has no " + key + ".", "Give it one, or remove the block.");
            }
        }
        if (device.value(ConfKey.MINOR).isEmpty()) {
            diagnostics.rejected(device.line(), device.name() + " has no minor; 0 is used here");
        } else if (board == null) {
            diagnostics.rejected(
                    device.line(), device.name() + " is on minor " + device.minor() + ", which has no interface block");
        } else if (board.value(ConfKey.PAD).isEmpty()) {
            diagnostics.rejected(board.line(), "an interface that has devices needs a pad");
        } else if (board.value(ConfKey.PAD).equals(device.value(ConfKey.PAD))) {
            diagnostics.rejected(device.line(), device.name() + " has the same pad as its board");
        }
    }
}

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

/** A gpib.conf that has been read, with all that linux-gpib would object to. */
record ConfFile(TextFile source, List<ConfBlock> blocks, ConfWarnings remarks) {
    static final int MOST_BLOCKS = 63;

    static ConfFile read(byte[] bytes) throws ConfigSyntaxException {
        TextFile source = decode(bytes);
        var remarks = new ConfWarnings();
        if (source.charset().name().startsWith("UTF-16")) {
            remarks.rejected(1, "it is saved as UTF-16");
        } else if (source.byteOrderMark()) {
            remarks.note(1, "linux-gpib takes the file for empty, because it starts with a byte-order mark.");
        }
        if (new String(bytes, source.charset()).contains("\r")) {
            remarks.rejected(1, "its lines end in CR LF or CR");
        }
        var file = new ConfFile(
                source, new ConfParser(ConfLexer.split(source.text(), remarks), remarks).blocks(), remarks);
        file.check();
        return file;
    }

    /** linux-gpib knows only bytes, so a file that is not Unicode is taken a byte at a time. */
    static TextFile decode(byte[] bytes) throws ConfigSyntaxException {
        try {
            return TextFile.decode(bytes);
        } catch (ConfigSyntaxException notUnicode) {
            return TextFile.decode(bytes, StandardCharsets.ISO_8859_1);
        }
    }

    /** The encoding in which linux-gpib can read it, and its comments stay as they are. */
    Charset usableCharset() {
        return source.charset().equals(StandardCharsets.ISO_8859_1) ? source.charset() : StandardCharsets.UTF_8;
    }

    /** The first block for each minor. */
    Map<Integer, ConfBlock> interfaces() {
        Map<Integer, ConfBlock> first = new TreeMap<>();
        blocks.stream().filter(ConfBlock::isInterface).forEach(block -> first.putIfAbsent(block.minor(), block));
        return first;
    }

    /** The first block for each name, by the folded name. */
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
        if (blocks.size() > MOST_BLOCKS) {
            remarks.rejected(blocks.get(MOST_BLOCKS).line(), "it has room for " + MOST_BLOCKS + " blocks");
        }
        for (ConfBlock block : blocks) {
            if (!block.isInterface()) {
                checkDevice(block, interfaces.get(block.minor()));
                if (!block.equals(devices.get(NameRules.fold(block.name())))) {
                    remarks.note(
                            block.line(),
                            "An earlier device is also named " + block.name()
                                    + ", in this or another case. Only the first is used.");
                }
            } else if (!block.equals(interfaces.get(block.minor()))) {
                remarks.rejected(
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
            remarks.rejected(device.line(), device.name() + " has no minor; 0 is used here");
        } else if (board == null) {
            remarks.rejected(
                    device.line(), device.name() + " is on minor " + device.minor() + ", which has no interface block");
        } else if (board.value(ConfKey.PAD).isEmpty()) {
            remarks.rejected(board.line(), "an interface that has devices needs a pad");
        } else if (board.value(ConfKey.PAD).equals(device.value(ConfKey.PAD))) {
            remarks.rejected(device.line(), device.name() + " has the same pad as its board");
        }
    }
}

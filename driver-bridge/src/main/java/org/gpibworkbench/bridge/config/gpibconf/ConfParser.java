package org.gpibworkbench.bridge.config.gpibconf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;

/** Groups a gpib.conf's tokens into blocks. Line breaks mean nothing in this format. */
final class ConfParser {
    private static final Set<String> HARDWARE =
            Set.of("base", "irq", "dma", "pci_bus", "pci_slot", "sysfs_device_path", "serial_number");
    private static final Set<String> INIT_FLAGS = Set.of("DCL", "LLO", "EXCL", ",");
    private static final Set<ConfKey> EQUALS_OPTIONAL = Set.of(ConfKey.MASTER, ConfKey.REOS, ConfKey.BIN);

    private final Deque<ConfToken> tokens;
    private final ConfWarnings diagnostics;
    private int line = 1;

    ConfParser(List<ConfToken> tokens, ConfWarnings diagnostics) {
        this.tokens = new ArrayDeque<>(tokens);
        this.diagnostics = diagnostics;
    }

    List<ConfBlock> blocks() throws ConfigSyntaxException {
        var blocks = new ArrayList<ConfBlock>();
        while (!tokens.isEmpty()) {
            ConfToken kind = next();
            if (!kind.is("interface") && !kind.is("device")) {
                throw expected("interface or device", kind);
            }
            ConfToken open = next();
            if (!open.is("{")) {
                throw expected("{", open);
            }
            blocks.add(block(keyword(kind).equals("interface"), kind.line()));
        }
        return blocks;
    }

    private ConfBlock block(boolean isInterface, int start) throws ConfigSyntaxException {
        Map<ConfKey, String> values = new EnumMap<>(ConfKey.class);
        Map<ConfKey, List<ConfToken>> written = new EnumMap<>(ConfKey.class);
        ConfToken name = next();
        if (isInterface && !name.is("minor")) {
            diagnostics.rejected(name.line(), "an interface must start with its minor");
        }
        for (; !name.is("}"); name = next()) {
            if (name.quoted() || !name.text().matches("[\\w-]+")) {
                throw expected("a key or }", name);
            }
            String word = keyword(name);
            Optional<ConfKey> known =
                    ConfKey.of(word).filter(key -> isInterface || (key != ConfKey.MASTER && key != ConfKey.BOARD_TYPE));
            if (known.isEmpty()) {
                skip(word, isInterface);
                continue;
            }
            ConfKey key = known.get();
            if (isInterface && key == ConfKey.MINOR && values.containsKey(key)) {
                diagnostics.rejected(line, "an interface can have only one minor");
            }
            ConfToken value = value(EQUALS_OPTIONAL.contains(key));
            written.computeIfAbsent(key, unused -> new ArrayList<>()).add(value);
            values.merge(
                    key,
                    key.read(value, diagnostics),
                    (first, last) -> key.isSticky() && first.equals("yes") ? first : last);
        }
        return new ConfBlock(isInterface, start, values, written, name);
    }

    /** Skips a key that has no corresponding setting in GPIB Workbench. */
    private void skip(String word, boolean isInterface) throws ConfigSyntaxException {
        if (isInterface ? HARDWARE.contains(word) : word.equals("autopoll")) {
            if (isInterface) {
                value(false);
            }
            return;
        }
        if (!isInterface && (word.equals("init-string") || word.equals("init-flags"))) {
            diagnostics.note(
                    line, word + " is not imported, because GPIB Workbench sends nothing when it opens a template.");
        } else {
            diagnostics.rejected(line, (isInterface ? "an interface" : "a device") + " has no key " + word);
        }
        value(false);
        while (word.equals("init-flags")
                && !tokens.isEmpty()
                && INIT_FLAGS.contains(tokens.element().text())) {
            next();
        }
    }

    private ConfToken value(boolean equalsOptional) throws ConfigSyntaxException {
        ConfToken token = next();
        if (!token.is("=") && !equalsOptional) {
            throw expected("=", token);
        }
        ConfToken value = token.is("=") ? next() : token;
        if (!value.quoted() && "{}=,".contains(value.text())) {
            throw expected("a value", value);
        }
        return value;
    }

    private String keyword(ConfToken token) {
        String lower = token.text().toLowerCase(Locale.ROOT);
        if (!lower.equals(token.text())) {
            diagnostics.rejected(token.line(), "keywords must be in lower case");
            diagnostics.addFix(token.replacedBy(lower));
        }
        return lower;
    }

    private ConfToken next() throws ConfigSyntaxException {
        ConfToken token = tokens.poll();
        if (token == null) {
            throw new ConfigSyntaxException(line, "The file ends inside a block.", "Close the block with }.");
        }
        line = token.line();
        return token;
    }

    private static ConfigSyntaxException expected(String wanted, ConfToken found) {
        return new ConfigSyntaxException(
                found.line(),
                "Expected " + wanted + " but found \"" + found.text() + "\".",
                "Write blocks such as: device { minor = 0 name = \"my meter\" pad = 22 }");
    }
}

package org.gpibworkbench.bridge.config.gpibconf;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.Settings;

/** The gpib.conf keys that correspond to settings of GPIB Workbench, in the order in which they are written. */
enum ConfKey {
    MINOR("minor", ConfValues::minor),
    BOARD_TYPE("board_type", ConfValues::string),
    NAME("name", ConfValues::string),
    PAD("pad", ConfValues::primary),
    SAD("sad", ConfValues::secondary),
    TIMEOUT("timeout", ConfValues::timeout),
    EOS("eos", ConfValues::eos),
    REOS("set-reos", ConfValues::flag),
    XEOS("set-xeos", ConfValues::flag),
    BIN("set-bin", ConfValues::flag),
    EOT("set-eot", ConfValues::flag),
    MASTER("master", ConfValues::flag);

    /** The values that linux-gpib uses for keys that a block omits. A device inherits nothing from its interface. */
    static final Map<ConfKey, String> DEFAULTS =
            Map.of(SAD, "0", TIMEOUT, "T3s", EOS, "0x00", REOS, "no", XEOS, "no", BIN, "no", EOT, "yes");

    private final String word;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
    private final ConfValues.Reader reader;

    ConfKey(String word, ConfValues.Reader reader) {
        this.word = word;
        this.reader = reader;
    }

    static Optional<ConfKey> of(String word) {
        String canonical = word.equals("timo") ? "timeout" : word.equals("controller") ? "master" : word;
        return Stream.of(values()).filter(key -> key.word.equals(canonical)).findFirst();
    }

    /** Returns the value in the canonical form that an export writes, and that linux-gpib reads correctly. */
    String read(ConfToken value, ConfWarnings diagnostics) throws ConfigSyntaxException {
        return reader.read(value, diagnostics);
    }

    /** Returns the field that this key corresponds to in an interface block or a device block. */
    Optional<Field<?>> field(boolean onInterface) {
        return Optional.ofNullable(
                switch (this) {
                    case MINOR, NAME -> null;
                    case BOARD_TYPE -> onInterface ? Fields.BOARD_TYPE : null;
                    case MASTER -> onInterface ? Fields.SYSTEM_CONTROLLER : null;
                    case PAD -> onInterface ? Fields.OWN_PRIMARY : Fields.PRIMARY;
                    case SAD -> onInterface ? Fields.OWN_SECONDARY : Fields.SECONDARY;
                    case TIMEOUT -> Fields.TIMEOUT;
                    case EOS -> Fields.EOS_BYTE;
                    case REOS -> Fields.EOS_READ;
                    case XEOS -> Fields.EOS_WRITE;
                    case BIN -> Fields.EOS_8BIT;
                    case EOT -> Fields.SEND_EOI;
                });
    }

    /** Returns a field's value in the canonical gpib.conf form. */
    String format(Settings settings, Field<?> field) {
        return switch (this) {
            case BOARD_TYPE -> ConfValues.quote(settings.text(field));
            case TIMEOUT -> ConfValues.constant(settings.get(Fields.TIMEOUT));
            case EOS -> ConfValues.hex(settings.number(field));
            case PAD, SAD -> String.valueOf(settings.number(field));
            default -> settings.number(field) != 0 ? "yes" : "no";
        };
    }

    /** Returns whether this flag stays on once any line has turned it on, even if a later line turns it off. */
    boolean isSticky() {
        return this == REOS || this == XEOS || this == BIN;
    }

    @Override
    public String toString() {
        return word;
    }
}

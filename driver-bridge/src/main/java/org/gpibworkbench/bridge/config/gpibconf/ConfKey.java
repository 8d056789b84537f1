package org.gpibworkbench.bridge.config.gpibconf;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.Settings;

/** The keys of a gpib.conf that have a counterpart here, in the order that they are written. */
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

    /** What linux-gpib takes for the keys that a block leaves out. A device inherits nothing from its interface. */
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
        String usual = word.equals("timo") ? "timeout" : word.equals("controller") ? "master" : word;
        return Stream.of(values()).filter(key -> key.word.equals(usual)).findFirst();
    }

    /** The value in the one spelling that we write, and that linux-gpib reads as it was meant. */
    String read(ConfToken value, ConfWarnings remarks) throws ConfigSyntaxException {
        return reader.read(value, remarks);
    }

    /** The setting that it stands for in this kind of block. */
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

    /** A field's value in our spelling. */
    String spell(Settings settings, Field<?> field) {
        return switch (this) {
            case BOARD_TYPE -> ConfValues.quote(settings.text(field));
            case TIMEOUT -> ConfValues.constant(settings.get(Fields.TIMEOUT));
            case EOS -> ConfValues.hex(settings.number(field));
            case PAD, SAD -> String.valueOf(settings.number(field));
            default -> settings.number(field) != 0 ? "yes" : "no";
        };
    }

    /** Once any line has turned it on, a later one cannot turn it off. */
    boolean isSticky() {
        return this == REOS || this == XEOS || this == BIN;
    }

    @Override
    public String toString() {
        return word;
    }
}

package org.gpibworkbench.bridge.tool.interactive;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.format.text.NearestName;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** The names that can be typed in place of a number in one kind of argument. Case is ignored. */
final class MnemonicTable {
    static final MnemonicTable NONE = new MnemonicTable(Map.of());
    static final MnemonicTable STATUS_BITS = of(StatusBit.values(), StatusBit::name, StatusBit::mask);
    static final MnemonicTable END_MODES = of(EndMode.values(), EndMode::mnemonic, EndMode::number);
    static final MnemonicTable TIMEOUTS = of(Timeout.values(), MnemonicTable::nameOf, Timeout::code);
    static final MnemonicTable ADDRESSES = new MnemonicTable(Map.of("NOADDR", Address.NOADDR));
    static final MnemonicTable SECONDARIES =
            new MnemonicTable(Map.of("NO_SAD", Address.NO_SAD, "ALL_SAD", Address.ALL_SAD));
    static final MnemonicTable TERMINATIONS = new MnemonicTable(Map.of("STOPend", Call.STOP_END));
    static final MnemonicTable EOS_FLAGS =
            new MnemonicTable(Map.of("REOS", Eos.REOS, "XEOS", Eos.XEOS, "BIN", Eos.BIN));
    static final MnemonicTable ASKED = of(Option.values(), option -> "Iba" + option.mnemonic(), Option::number);
    static final MnemonicTable CONFIGURED = of(Option.values(), option -> "Ibc" + option.mnemonic(), Option::number);

    private static final Pattern OPTION_PREFIX = Pattern.compile("^ib[ac]");

    private final Map<String, Integer> values;

    private MnemonicTable(Map<String, Integer> values) {
        this.values = new TreeMap<>(values);
    }

    /** Returns a timeout's name in C, such as {@code T300ms}. */
    static String nameOf(Timeout timeout) {
        return timeout == Timeout.NONE ? "TNONE" : "T" + timeout.word();
    }

    List<String> names() {
        return List.copyOf(values.keySet());
    }

    Optional<Integer> valueOf(String typed) {
        return named(key(typed)).map(values::get);
    }

    Optional<String> nearest(String typed) {
        return NearestName.to(
                        key(typed), names().stream().map(MnemonicTable::key).toList())
                .flatMap(this::named);
    }

    private Optional<String> named(String key) {
        return values.keySet().stream().filter(name -> key(name).equals(key)).findFirst();
    }

    /** Returns the lookup key of a name, which ignores case and an option's Iba or Ibc prefix. */
    private static String key(String name) {
        return OPTION_PREFIX.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
    }

    private static <T> MnemonicTable of(T[] all, Function<T, String> name, ToIntFunction<T> value) {
        return new MnemonicTable(Arrays.stream(all).collect(Collectors.toMap(name, value::applyAsInt)));
    }
}

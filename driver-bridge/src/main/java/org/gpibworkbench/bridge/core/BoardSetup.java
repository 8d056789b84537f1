package org.gpibworkbench.bridge.core;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * Applies an interface's saved settings to its board. A setting that was never saved keeps the driver's value, since
 * that may come from gpib.conf or another program.
 */
final class BoardSetup {
    private final InterfaceName name;
    private final Warnings warnings;
    private int opening = -1;
    private Settings applied = Settings.NONE;
    private volatile Map<Field<?>, String> refused = Map.of();

    BoardSetup(InterfaceName name, Warnings warnings) {
        this.name = name;
        this.warnings = warnings;
    }

    /** Returns whether the board has been given these settings since it was opened. */
    boolean isApplied(Board board, InterfaceConfig config) {
        return board.opening() == opening && config.settings().equals(applied);
    }

    /** Sends the settings that the board has not been given since it was opened, and returns whether there were any. */
    boolean apply(Board board, InterfaceConfig config) throws GpibException {
        Settings wanted = config.settings();
        boolean fresh = board.opening() != opening;
        Settings previous = fresh ? Settings.NONE : applied;
        Map<Field<?>, String> refusals = new LinkedHashMap<>(fresh ? Map.of() : refused);
        boolean sent = false;
        for (Field<?> field : optionsOf(config)) {
            if (wanted.has(field) != previous.has(field) || !wanted.get(field).equals(previous.get(field))) {
                sent = true;
                refusals.remove(field);
                send(board, field, config)
                        .filter(reason -> wanted.has(field))
                        .ifPresent(reason -> refusals.put(field, reason));
            }
        }
        opening = board.opening();
        applied = wanted;
        noteRefusals(refusals);
        return sent;
    }

    /** Records the settings that the window's driver refused. It replaces {@link #apply} for a leased board. */
    void adoptRefusals(InterfaceConfig config, Map<String, String> refusedByKey) {
        Map<Field<?>, String> refusals = new LinkedHashMap<>();
        refusedByKey.forEach((key, reason) -> optionsOf(config).stream()
                .filter(field -> field.key().equals(key))
                .forEach(field -> refusals.put(field, reason)));
        noteRefusals(refusals);
    }

    Map<String, String> refusedByKey() {
        Map<String, String> reasons = new LinkedHashMap<>();
        refused.forEach((field, reason) -> reasons.put(field.key(), reason));
        return reasons;
    }

    /** Forgets which settings have been applied, so that the next job sends them all again. */
    void forget() {
        opening = -1;
    }

    /** Returns a problem that names the settings that the driver refused, if there are any. */
    Optional<Problem> refusal() {
        Map<Field<?>, String> reasons = refused;
        if (reasons.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Problem(
                reasons.keySet().stream()
                        .map(Field::key)
                        .collect(Collectors.joining(", ", "The driver of " + name + " refused ", ".")),
                reasons.entrySet().stream()
                        .map(one -> one.getKey().label() + ": " + one.getValue())
                        .collect(Collectors.joining("\n")),
                "The other settings are in effect. To stop this message, reset each refused setting to its default."));
    }

    LiveSettings read(Board board, InterfaceConfig config, Set<Option> lacking) throws GpibException {
        board.address();
        Settings values = Settings.NONE;
        Map<Field<?>, String> unavailable = new HashMap<>();
        for (Field<?> field : optionsOf(config)) {
            Option option = field.option().orElseThrow();
            Result asked = board.call(Call.ibask(board.index(), option));
            // IbaSRE gives the current state of REN, which any message asserts. The setting only says whether REN is
            // asserted when the board is opened.
            boolean isOnlyState = option == Option.SRE && asked.value() != 0 && !config.get(Fields.ASSERT_REN);
            values = asked.failed() || isOnlyState ? values : values.withNumber(field, asked.value());
            if (lacking.contains(option)) {
                unavailable.put(field, "This driver does not have this setting.");
            }
        }
        Result serial = board.call(Call.ibask(board.index(), Option.SERIAL_NUMBER));
        Problems.throwIfCancelled(board.cancellation());
        return new LiveSettings(
                board.driverName(),
                serial.failed() || serial.value() == 0 ? "" : String.format(Locale.ROOT, "%08X", serial.value()),
                values,
                refused,
                unavailable);
    }

    /** A setting that the driver refuses is only a warning, because the work can go on with the other settings. */
    private void noteRefusals(Map<Field<?>, String> refusals) {
        if (!refusals.equals(refused)) {
            refused = refusals;
            refusal().ifPresent(warnings::report);
        }
    }

    /** Sends one setting, and returns the reason if the driver refuses it. */
    private static Optional<String> send(Board board, Field<?> field, InterfaceConfig config) throws GpibException {
        Settings wanted = config.settings();
        if (field.equals(Fields.ASSERT_REN) && !wanted.get(Fields.SYSTEM_CONTROLLER)) {
            return Optional.empty();
        } else if (field.equals(Fields.SYSTEM_CONTROLLER) && !wanted.get(Fields.SYSTEM_CONTROLLER)) {
            // A Prologix can give up system control in order to listen, but cannot work that way permanently.
            String reason = SettingsForm.of(config).unavailable().get(field);
            if (reason != null
                    && board.call(Call.ibask(board.index(), Option.SC)).value() != 0) {
                return Optional.of(reason + " (" + ErrorCode.ECAP + ")");
            }
        }
        Result result = board.call(Call.ibconfig(board.index(), field.option().orElseThrow(), wanted.number(field)));
        Problems.throwIfCancelled(board.cancellation());
        return result.failed()
                ? Optional.of(Problems.of("", result).why()
                        + result.error().map(code -> " (" + code + ")").orElse(""))
                : Optional.empty();
    }

    private static List<Field<?>> optionsOf(InterfaceConfig config) {
        return config.fields().stream()
                .filter(field -> field.option().isPresent())
                .toList();
    }
}

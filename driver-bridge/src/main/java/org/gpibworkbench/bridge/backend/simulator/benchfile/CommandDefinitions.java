package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** The dialogues and properties of a device, or of one of its channel groups. */
final class CommandDefinitions {
    private final List<FixedCommand> dialogues = new ArrayList<>();
    private final List<FixedCommand> getters = new ArrayList<>();
    private final List<PropertySetter> setters = new ArrayList<>();
    private final Map<String, DeviceProperty> properties = new HashMap<>();
    private final Random random;

    CommandDefinitions(BenchNode item, ResponseOptions defaults, Random random) throws GpibException {
        this.random = random;
        if (item.find("bases").filter(bases -> !bases.isEmpty()).isPresent()) {
            throw item.get("bases")
                    .problem(
                            "The key bases is not supported: pyvisa-sim has no inheritance, although it documents the key.",
                            "Use a YAML alias instead.");
        }
        for (BenchNode dialogue : item.listAt("dialogues")) {
            dialogues.add(FixedCommand.of(dialogue, dialogue(dialogue, defaults.overriddenBy(dialogue))));
        }
        for (BenchNode entry : item.mapAt("properties")) {
            var property = new DeviceProperty(entry);
            properties.put(entry.name(), property);
            entry.read(
                            "getter",
                            getter -> FixedCommand.of(getter, getter(getter, property, defaults.overriddenBy(getter))))
                    .ifPresent(getters::add);
            entry.read("setter", setter -> PropertySetter.read(setter, property, defaults))
                    .ifPresent(setters::add);
        }
    }

    /**
     * Returns the getters and then the dialogues. The later of two equal commands wins, so a dialogue hides a getter.
     */
    List<FixedCommand> fixedCommands() {
        return Stream.concat(getters.stream(), dialogues.stream()).toList();
    }

    List<PropertySetter> setters() {
        return setters;
    }

    Optional<DeviceProperty> property(String name) {
        return Optional.ofNullable(properties.get(name));
    }

    private Responder dialogue(BenchNode item, ResponseOptions options) throws GpibException {
        Optional<Bytes> exact = item.read("x-bytes", CommandDefinitions::escaped);
        Optional<Bytes> block = item.read("x-block", payload -> block(escaped(payload)));
        Optional<Bytes> reply = item.read("r", BenchText::message);
        if (exact.isPresent() && block.isPresent()) {
            throw item.problem("A dialogue cannot have both x-bytes and x-block.", "Delete one of them.");
        } else if (exact.isPresent() || block.isPresent() || reply.isEmpty()) {
            var answer = new CommandResponse(exact.or(() -> block), exact.isEmpty(), options);
            return channel -> answer;
        }
        SourceLocation location = item.get("r").location();
        Optional<String> decoded = BenchText.decode(reply.get());
        return channel -> {
            String text = decoded.orElseThrow(
                    () -> location.problem("The reply is not UTF-8.", "Give a binary reply as x-bytes or x-block."));
            return CommandResponse.of(
                    RandomReply.isUsedIn(text) ? RandomReply.draw(text, random, location) : reply.get(), options);
        };
    }

    private Responder getter(BenchNode item, DeviceProperty property, ResponseOptions options) throws GpibException {
        Optional<String> written = item.read("r", BenchNode::trimmed);
        SourceLocation location = item.find("r").orElse(item).location();
        return channel -> {
            String reply = written.orElseThrow(
                    () -> location.problem("The getter has no reply (r).", "Add one, such as r: '{}'."));
            try {
                return CommandResponse.of(
                        RandomReply.isUsedIn(reply)
                                ? RandomReply.draw(reply, random, location)
                                : BenchText.encode(FormatString.parse(reply).format(property.get(channel))),
                        options);
            } catch (FormatException e) {
                throw e.at(location);
            }
        };
    }

    private static Bytes escaped(BenchNode item) throws GpibException {
        String text = item.text();
        try {
            return Escapes.parse(text);
        } catch (GpibException e) {
            throw item.problem(e.problem().what(), e.problem().remedy());
        }
    }

    /**
     * Builds an IEEE 488.2 definite-length block: #, the number of digits in the length, the length, and the payload.
     */
    private static Bytes block(Bytes payload) {
        String length = String.valueOf(payload.length());
        return Bytes.latin1("#" + length.length() + length).concat(payload);
    }

    /** A command that carries no value, and so is matched exactly. */
    record FixedCommand(Bytes command, Responder responder, SourceLocation location) {
        static FixedCommand of(BenchNode item, Responder responder) throws GpibException {
            BenchNode command = item.get("q");
            return new FixedCommand(BenchText.message(command), responder, command.location());
        }
    }
}

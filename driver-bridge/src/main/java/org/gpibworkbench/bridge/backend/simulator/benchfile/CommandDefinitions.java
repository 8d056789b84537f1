package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.text.Escapes;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The dialogues and properties of a device, or of one of its channel groups. */
final class CommandDefinitions {
    private final List<Phrase> dialogues = new ArrayList<>();
    private final List<Phrase> getters = new ArrayList<>();
    private final List<PropertySetter> setters = new ArrayList<>();
    private final Map<String, DeviceProperty> properties = new HashMap<>();
    private final Random random;

    CommandDefinitions(BenchNode item, ResponseOptions usual, Random random) throws GpibException {
        this.random = random;
        if (item.find("bases").filter(bases -> !bases.isEmpty()).isPresent()) {
            throw item.get("bases")
                    .problem("pyvisa-sim has no inheritance, though it documents bases.", "Use a YAML alias instead.");
        }
        for (BenchNode dialogue : item.listAt("dialogues")) {
            dialogues.add(Phrase.of(dialogue, dialogue(dialogue, usual.within(dialogue))));
        }
        for (BenchNode entry : item.mapAt("properties")) {
            var property = new DeviceProperty(entry);
            properties.put(entry.name(), property);
            entry.read("getter", getter -> Phrase.of(getter, getter(getter, property, usual.within(getter))))
                    .ifPresent(getters::add);
            entry.read("setter", setter -> PropertySetter.read(setter, property, usual))
                    .ifPresent(setters::add);
        }
    }

    /** Its fixed commands. Of two that are the same, the later counts, so a dialogue hides a getter. */
    List<Phrase> phrases() {
        return Stream.concat(getters.stream(), dialogues.stream()).toList();
    }

    List<PropertySetter> setters() {
        return setters;
    }

    Optional<DeviceProperty> property(String name) {
        return Optional.ofNullable(properties.get(name));
    }

    private Responder dialogue(BenchNode item, ResponseOptions manner) throws GpibException {
        Optional<Bytes> exact = item.read("x-bytes", CommandDefinitions::escaped);
        Optional<Bytes> block = item.read("x-block", payload -> block(escaped(payload)));
        Optional<Bytes> reply = item.read("r", BenchText::message);
        if (exact.isPresent() && block.isPresent()) {
            throw item.problem("A dialogue cannot have both x-bytes and x-block.", "Delete one of them.");
        } else if (exact.isPresent() || block.isPresent() || reply.isEmpty()) {
            var answer = new CommandResponse(exact.or(() -> block), exact.isEmpty(), manner);
            return channel -> answer;
        }
        SourceLocation place = item.get("r").place();
        Optional<String> decoded = BenchText.decode(reply.get());
        return channel -> {
            String text = decoded.orElseThrow(
                    () -> place.problem("The reply is not UTF-8.", "Give a binary reply as x-bytes or x-block."));
            return CommandResponse.of(
                    RandomReply.isMeant(text) ? RandomReply.draw(text, random, place) : reply.get(), manner);
        };
    }

    private Responder getter(BenchNode item, DeviceProperty property, ResponseOptions manner) throws GpibException {
        Optional<String> written = item.read("r", BenchNode::trimmed);
        SourceLocation place = item.find("r").orElse(item).place();
        return channel -> {
            String reply =
                    written.orElseThrow(() -> place.problem("The getter has no r.", "Add one, such as r: '{}'."));
            try {
                return CommandResponse.of(
                        RandomReply.isMeant(reply)
                                ? RandomReply.draw(reply, random, place)
                                : BenchText.encode(FormatString.parse(reply).format(property.get(channel))),
                        manner);
            } catch (FormatException e) {
                throw e.at(place);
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

    /** IEEE 488.2's definite block: #, the number of digits in the length, the length, and the bytes. */
    private static Bytes block(Bytes payload) {
        String length = String.valueOf(payload.length());
        return Bytes.latin1("#" + length.length() + length).concat(payload);
    }

    /** A command with no value in it. */
    record Phrase(Bytes command, Responder responder, SourceLocation place) {
        static Phrase of(BenchNode item, Responder responder) throws GpibException {
            BenchNode command = item.get("q");
            return new Phrase(BenchText.message(command), responder, command.place());
        }
    }
}

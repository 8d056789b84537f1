package org.gpibworkbench.bridge.simulator.benchfile;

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
final class Vocabulary {
    private final List<Phrase> dialogues = new ArrayList<>();
    private final List<Phrase> getters = new ArrayList<>();
    private final List<Setter> setters = new ArrayList<>();
    private final Map<String, Property> properties = new HashMap<>();
    private final Random random;

    Vocabulary(Item item, Manner usual, Random random) throws GpibException {
        this.random = random;
        if (item.find("bases").filter(bases -> !bases.isEmpty()).isPresent()) {
            throw item.get("bases")
                    .problem("pyvisa-sim has no inheritance, though it documents bases.", "Use a YAML alias instead.");
        }
        for (Item dialogue : item.listAt("dialogues")) {
            dialogues.add(Phrase.of(dialogue, dialogue(dialogue, usual.within(dialogue))));
        }
        for (Item entry : item.mapAt("properties")) {
            var property = new Property(entry);
            properties.put(entry.name(), property);
            entry.read("getter", getter -> Phrase.of(getter, getter(getter, property, usual.within(getter))))
                    .ifPresent(getters::add);
            entry.read("setter", setter -> Setter.read(setter, property, usual)).ifPresent(setters::add);
        }
    }

    /** Its fixed commands. Of two that are the same, the later counts, so a dialogue hides a getter. */
    List<Phrase> phrases() {
        return Stream.concat(getters.stream(), dialogues.stream()).toList();
    }

    List<Setter> setters() {
        return setters;
    }

    Optional<Property> property(String name) {
        return Optional.ofNullable(properties.get(name));
    }

    private Responder dialogue(Item item, Manner manner) throws GpibException {
        Optional<Bytes> exact = item.read("x-bytes", Vocabulary::escaped);
        Optional<Bytes> block = item.read("x-block", payload -> block(escaped(payload)));
        Optional<Bytes> reply = item.read("r", Texts::message);
        if (exact.isPresent() && block.isPresent()) {
            throw item.problem("A dialogue cannot have both x-bytes and x-block.", "Delete one of them.");
        } else if (exact.isPresent() || block.isPresent() || reply.isEmpty()) {
            var answer = new Answer(exact.or(() -> block), exact.isEmpty(), manner);
            return channel -> answer;
        }
        Place place = item.get("r").place();
        Optional<String> decoded = Texts.decode(reply.get());
        return channel -> {
            String text = decoded.orElseThrow(
                    () -> place.problem("The reply is not UTF-8.", "Give a binary reply as x-bytes or x-block."));
            return Answer.of(RandomReply.isMeant(text) ? RandomReply.draw(text, random, place) : reply.get(), manner);
        };
    }

    private Responder getter(Item item, Property property, Manner manner) throws GpibException {
        Optional<String> written = item.read("r", Item::trimmed);
        Place place = item.find("r").orElse(item).place();
        return channel -> {
            String reply =
                    written.orElseThrow(() -> place.problem("The getter has no r.", "Add one, such as r: '{}'."));
            try {
                return Answer.of(
                        RandomReply.isMeant(reply)
                                ? RandomReply.draw(reply, random, place)
                                : Texts.encode(FormatString.parse(reply).format(property.get(channel))),
                        manner);
            } catch (FormatException e) {
                throw e.at(place);
            }
        };
    }

    private static Bytes escaped(Item item) throws GpibException {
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
    record Phrase(Bytes command, Responder responder, Place place) {
        static Phrase of(Item item, Responder responder) throws GpibException {
            Item command = item.get("q");
            return new Phrase(Texts.message(command), responder, command.place());
        }
    }
}

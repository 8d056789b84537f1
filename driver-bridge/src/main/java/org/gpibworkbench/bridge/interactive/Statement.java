package org.gpibworkbench.bridge.interactive;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A command, with as many of its arguments as have been given.
 *
 * @param name the verb as it was typed
 */
record Statement(int times, Word name, Verb verb, List<Argument> arguments) {
    /** The slots that are still empty. */
    List<Slot> remaining() {
        List<Slot> slots = verb.slots(arguments);
        return slots.subList(arguments.size(), slots.size());
    }

    /** What has to be asked for before it can run. */
    Optional<Slot> missing() {
        return remaining().stream().findFirst().filter(slot -> !slot.optional());
    }

    Statement with(Argument next) {
        return new Statement(
                times,
                name,
                verb,
                Stream.concat(arguments.stream(), Stream.of(next)).toList());
    }

    Word word(int argument) {
        return arguments.get(argument).word();
    }
}

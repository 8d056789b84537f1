package org.gpibworkbench.bridge.simulator.benchfile;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The command that changes a property.
 *
 * @param done the answer to a value that is accepted
 * @param refusal the answer to one that is not, if the file gives one
 */
record Setter(Property property, SetterPattern pattern, Answer done, Optional<Answer> refusal, Place place) {
    static Setter read(Item item, Property property, Manner usual) throws GpibException {
        Item command = item.get("q");
        Manner manner = usual.within(item);
        try {
            return new Setter(
                    property,
                    new SetterPattern(command.trimmed()),
                    new Answer(item.read("r", Texts::message), manner),
                    item.read("e", Texts::message).map(reply -> Answer.of(reply, manner.withoutStatus())),
                    command.place());
        } catch (FormatException e) {
            throw e.at(command.place());
        }
    }

    Optional<Object> match(String command) throws GpibException {
        try {
            return pattern.match(command);
        } catch (FormatException e) {
            throw e.at(place);
        }
    }

    Optional<Object> accept(Object offered) throws GpibException {
        return property.accept(offered, place);
    }
}

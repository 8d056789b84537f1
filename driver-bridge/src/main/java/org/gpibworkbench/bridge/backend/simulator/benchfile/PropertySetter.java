package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The command that changes a property.
 *
 * @param done the answer to a value that is accepted
 * @param refusal the answer to one that is not, if the file gives one
 */
record PropertySetter(
        DeviceProperty property,
        SetterPattern pattern,
        CommandResponse done,
        Optional<CommandResponse> refusal,
        SourceLocation place) {
    static PropertySetter read(BenchNode item, DeviceProperty property, ResponseOptions usual) throws GpibException {
        BenchNode command = item.get("q");
        ResponseOptions manner = usual.within(item);
        try {
            return new PropertySetter(
                    property,
                    new SetterPattern(command.trimmed()),
                    new CommandResponse(item.read("r", BenchText::message), manner),
                    item.read("e", BenchText::message).map(reply -> CommandResponse.of(reply, manner.withoutStatus())),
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

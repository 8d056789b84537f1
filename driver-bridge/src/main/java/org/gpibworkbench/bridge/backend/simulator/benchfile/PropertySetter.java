package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The command that changes a property.
 *
 * @param done the response when the value is accepted
 * @param refusal the response when the value is rejected, if the file defines one
 */
record PropertySetter(
        DeviceProperty property,
        SetterPattern pattern,
        CommandResponse done,
        Optional<CommandResponse> refusal,
        SourceLocation location) {
    static PropertySetter read(BenchNode item, DeviceProperty property, ResponseOptions defaults) throws GpibException {
        BenchNode command = item.get("q");
        ResponseOptions options = defaults.overriddenBy(item);
        try {
            return new PropertySetter(
                    property,
                    new SetterPattern(command.trimmed()),
                    new CommandResponse(item.read("r", BenchText::message), options),
                    item.read("e", BenchText::message).map(reply -> CommandResponse.of(reply, options.withoutStatus())),
                    command.location());
        } catch (FormatException e) {
            throw e.at(command.location());
        }
    }

    Optional<Object> match(String command) throws GpibException {
        try {
            return pattern.match(command);
        } catch (FormatException e) {
            throw e.at(location);
        }
    }

    Optional<Object> accept(Object offered) throws GpibException {
        return property.accept(offered, location);
    }
}

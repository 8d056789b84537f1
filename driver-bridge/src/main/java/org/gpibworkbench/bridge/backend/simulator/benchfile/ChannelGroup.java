package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * Commands that several channels share. Either the command names the channel, or an earlier command has selected it.
 */
final class ChannelGroup {
    private static final String ID = "ch_id";

    private final SourceLocation location;
    private final List<String> ids;
    private final boolean namedInCommand;
    private final Optional<DeviceProperty> selection;
    private final List<PropertySetter> setters;
    private final Map<Bytes, Addressed> commands = new HashMap<>();

    /**
     * The first error in formatting a command. pyvisa-sim loads such a file, and fails only when it tries the command.
     */
    private Optional<GpibException> deferredError = Optional.empty();

    ChannelGroup(BenchNode item, List<String> ids, CommandDefinitions definitions, Optional<DeviceProperty> selection)
            throws GpibException {
        this.location = item.location();
        this.ids = ids;
        this.selection = selection;
        namedInCommand = !item.read("can_select", BenchNode::text).equals(Optional.of("False"));
        setters = definitions.setters();
        List<CommandDefinitions.FixedCommand> fixedCommands = definitions.fixedCommands();
        // The channels are added in reverse order, so that a command without {ch_id} applies to the first channel.
        for (int i = namedInCommand ? ids.size() - 1 : 0; i >= 0; i--) {
            for (CommandDefinitions.FixedCommand fixedCommand : fixedCommands) {
                add(fixedCommand, namedInCommand ? ids.get(i) : "", item.limits());
            }
        }
    }

    /** Executes a command. The result is empty if the command does not belong to this group. */
    Optional<CommandResponse> answer(Bytes command, String text, ErrorReporting errors) throws GpibException {
        Optional<String> current =
                namedInCommand ? Optional.of(ids.isEmpty() ? "" : ids.get(ids.size() - 1)) : selected();
        if (current.isEmpty()) {
            return Optional.empty();
        }
        Addressed found = commands.get(command);
        if (found != null) {
            return Optional.of(found.responder().respond(namedInCommand ? found.channel() : current.get()));
        } else if (deferredError.isPresent()) {
            throw deferredError.get();
        }
        for (PropertySetter setter : setters) {
            Optional<Object> parsed = setter.match(text);
            if (parsed.isPresent()) {
                return Optional.of(set(setter, parsed.get(), current.get(), errors));
            }
        }
        return Optional.empty();
    }

    private void add(CommandDefinitions.FixedCommand fixedCommand, String channel, BenchLimits limits)
            throws GpibException {
        Bytes command = fixedCommand.command();
        try {
            if (namedInCommand) {
                command = Bytes.latin1(FormatString.parse(command.toLatin1())
                        .format(Map.of(ID, BenchText.encode(channel).toLatin1())));
            }
            commands.put(command, new Addressed(channel, fixedCommand.responder()));
        } catch (FormatException e) {
            deferredError = Optional.of(deferredError.orElseGet(() -> e.at(fixedCommand.location())));
        }
        limits.count(command.length() + fixedCommand.command().length(), fixedCommand.location());
    }

    private Optional<String> selected() throws GpibException {
        Object value = selection
                .orElseThrow(() -> location.problem(
                        "The group has can_select: False, but its device has no property selected_channel.",
                        "Add that property, or put {ch_id} in the commands and delete can_select."))
                .get("");
        return value instanceof String id && ids.contains(id) ? Optional.of(id) : Optional.empty();
    }

    private CommandResponse set(PropertySetter setter, Object parsed, String current, ErrorReporting errors)
            throws GpibException {
        Object channel = current;
        Object offered = parsed;
        if (parsed instanceof Map<?, ?> fields && fields.containsKey(ID)) {
            channel = fields.get(ID);
            offered = fields.get("0");
            if (offered == null) {
                throw setter.location()
                        .problem("The setter has no field for a value.", "Add {}, or make it a dialogue.");
            }
        }
        Optional<Object> accepted = setter.accept(PythonValues.str(offered));
        if (accepted.isEmpty()) {
            return setter.refusal().orElseGet(errors::commandError);
        }
        // A value for an unknown channel is accepted too. It is not stored, because no getter could read it.
        if (channel instanceof String id && ids.contains(id)) {
            setter.property().set(id, accepted.get());
        }
        return setter.done();
    }

    private record Addressed(String channel, Responder responder) {}
}

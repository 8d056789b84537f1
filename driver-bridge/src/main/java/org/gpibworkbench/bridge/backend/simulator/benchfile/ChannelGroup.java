package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Commands that several channels share. Either the command names the channel, or an earlier one has selected it. */
final class ChannelGroup {
    private static final String ID = "ch_id";

    private final SourceLocation place;
    private final List<String> ids;
    private final boolean namedInCommand;
    private final Optional<DeviceProperty> selection;
    private final List<PropertySetter> setters;
    private final Map<Bytes, Addressed> commands = new HashMap<>();

    /** pyvisa-sim loads a command that it cannot fill in, and fails only when it comes to try it. */
    private Optional<GpibException> flaw = Optional.empty();

    ChannelGroup(BenchNode item, List<String> ids, CommandDefinitions vocabulary, Optional<DeviceProperty> selection)
            throws GpibException {
        this.place = item.place();
        this.ids = ids;
        this.selection = selection;
        namedInCommand = !item.read("can_select", BenchNode::text).equals(Optional.of("False"));
        setters = vocabulary.setters();
        List<CommandDefinitions.Phrase> phrases = vocabulary.phrases();
        // Backwards, so that a command without {ch_id} ends up with the first channel.
        for (int i = namedInCommand ? ids.size() - 1 : 0; i >= 0; i--) {
            for (CommandDefinitions.Phrase phrase : phrases) {
                add(phrase, namedInCommand ? ids.get(i) : "", item.budget());
            }
        }
    }

    /** Empty if the command is not one of this group's. */
    Optional<CommandResponse> answer(Bytes command, String text, ErrorReporting errors) throws GpibException {
        Optional<String> current =
                namedInCommand ? Optional.of(ids.isEmpty() ? "" : ids.get(ids.size() - 1)) : selected();
        if (current.isEmpty()) {
            return Optional.empty();
        }
        Addressed found = commands.get(command);
        if (found != null) {
            return Optional.of(found.responder().respond(namedInCommand ? found.channel() : current.get()));
        } else if (flaw.isPresent()) {
            throw flaw.get();
        }
        for (PropertySetter setter : setters) {
            Optional<Object> parsed = setter.match(text);
            if (parsed.isPresent()) {
                return Optional.of(set(setter, parsed.get(), current.get(), errors));
            }
        }
        return Optional.empty();
    }

    private void add(CommandDefinitions.Phrase phrase, String channel, BenchLimits budget) throws GpibException {
        Bytes command = phrase.command();
        try {
            if (namedInCommand) {
                command = Bytes.latin1(FormatString.parse(command.toLatin1())
                        .format(Map.of(ID, BenchText.encode(channel).toLatin1())));
            }
            commands.put(command, new Addressed(channel, phrase.responder()));
        } catch (FormatException e) {
            flaw = Optional.of(flaw.orElseGet(() -> e.at(phrase.place())));
        }
        budget.spend(command.length() + phrase.command().length(), phrase.place());
    }

    private Optional<String> selected() throws GpibException {
        Object value = selection
                .orElseThrow(() -> place.problem(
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
                throw setter.place().problem("The setter has no field for a value.", "Add {}, or make it a dialogue.");
            }
        }
        Optional<Object> accepted = setter.accept(PythonValues.str(offered));
        if (accepted.isEmpty()) {
            return setter.refusal().orElseGet(errors::commandError);
        }
        // Any other channel is accepted too, but no getter could read it.
        if (channel instanceof String id && ids.contains(id)) {
            setter.property().set(id, accepted.get());
        }
        return setter.done();
    }

    private record Addressed(String channel, Responder responder) {}
}

package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Executes one device's commands, trying the parts of its definition in the same order as pyvisa-sim. */
final class CommandDispatcher {
    private static final long SEED = 488;

    private final SourceLocation location;
    private final Map<Bytes, Responder> commands;
    private final List<PropertySetter> setters;
    private final List<ChannelGroup> groups = new ArrayList<>();
    private final ErrorReporting errors;

    CommandDispatcher(BenchNode device, BenchNode binding, ResponseOptions defaults) throws GpibException {
        location = device.location();
        var random = new Random(SEED + binding.name().hashCode());
        var definitions = new CommandDefinitions(device, defaults, random);
        errors = new ErrorReporting(device, defaults);
        commands = new HashMap<>(errors.queries());
        definitions
                .fixedCommands()
                .forEach(fixedCommand -> commands.put(fixedCommand.command(), fixedCommand.responder()));
        setters = definitions.setters();
        for (BenchNode group : device.mapAt("channels")) {
            List<String> bound = binding.read("channel_ids", ids -> ids.textsAt(group.name()))
                    .orElse(List.of());
            groups.add(new ChannelGroup(
                    group,
                    bound.isEmpty() ? group.textsAt("ids") : bound,
                    new CommandDefinitions(group, defaults.overriddenBy(group), random),
                    definitions.property("selected_channel")));
        }
    }

    /** Executes a command and returns its response. It throws in the cases where pyvisa-sim raises an exception. */
    CommandResponse answer(Bytes command) throws GpibException {
        Responder fixed = commands.get(command);
        if (fixed != null) {
            return fixed.respond("");
        }
        String text = BenchText.decode(command)
                .orElseThrow(() -> location.problem(
                        "The device received a command that is neither UTF-8 nor one of its dialogues.",
                        "Add a dialogue for it, with BYTES(...) in its q."));
        for (PropertySetter setter : setters) {
            Optional<Object> parsed = setter.match(text);
            Optional<Object> accepted = parsed.isEmpty() ? parsed : setter.accept(parsed.get());
            if (accepted.isPresent()) {
                setter.property().set("", accepted.get());
                return setter.done();
            } else if (parsed.isPresent() && setter.refusal().isPresent()) {
                return setter.refusal().get();
            }
        }
        for (ChannelGroup group : groups) {
            // pyvisa-sim treats an empty reply from a group as no match.
            Optional<CommandResponse> answer =
                    group.answer(command, text, errors).filter(given -> !given.isBlank());
            if (answer.isPresent()) {
                return answer.get();
            }
        }
        return errors.commandError();
    }
}

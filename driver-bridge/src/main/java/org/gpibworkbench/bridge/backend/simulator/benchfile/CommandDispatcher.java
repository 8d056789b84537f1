package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Answers one device's commands, trying its definition in pyvisa-sim's order. */
final class CommandDispatcher {
    private static final long SEED = 488;

    private final SourceLocation place;
    private final Map<Bytes, Responder> commands;
    private final List<PropertySetter> setters;
    private final List<ChannelGroup> groups = new ArrayList<>();
    private final ErrorReporting errors;

    CommandDispatcher(BenchNode device, BenchNode binding, ResponseOptions usual) throws GpibException {
        place = device.place();
        var random = new Random(SEED + binding.name().hashCode());
        var vocabulary = new CommandDefinitions(device, usual, random);
        errors = new ErrorReporting(device, usual);
        commands = new HashMap<>(errors.queries());
        vocabulary.phrases().forEach(phrase -> commands.put(phrase.command(), phrase.responder()));
        setters = vocabulary.setters();
        for (BenchNode group : device.mapAt("channels")) {
            List<String> bound = binding.read("channel_ids", ids -> ids.textsAt(group.name()))
                    .orElse(List.of());
            groups.add(new ChannelGroup(
                    group,
                    bound.isEmpty() ? group.textsAt("ids") : bound,
                    new CommandDefinitions(group, usual.within(group), random),
                    vocabulary.property("selected_channel")));
        }
    }

    /** Throws where pyvisa-sim would raise an exception. */
    CommandResponse answer(Bytes command) throws GpibException {
        Responder fixed = commands.get(command);
        if (fixed != null) {
            return fixed.respond("");
        }
        String text = BenchText.decode(command)
                .orElseThrow(() -> place.problem(
                        "The device got a command that is neither UTF-8 nor one of its dialogues.",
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
            // pyvisa-sim takes a group's empty reply for no match.
            Optional<CommandResponse> answer =
                    group.answer(command, text, errors).filter(given -> !given.isBlank());
            if (answer.isPresent()) {
                return answer.get();
            }
        }
        return errors.commandError();
    }
}

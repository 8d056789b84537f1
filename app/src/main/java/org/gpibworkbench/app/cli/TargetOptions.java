package org.gpibworkbench.app.cli;

import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.core.message.TimeoutAdvice;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The instrument that query, write and read talk to. */
final class TargetOptions {
    @Parameters(paramLabel = "TARGET", description = "A VISA name such as GPIB0::22, an alias or a template's name.")
    private String name;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "The timeout, such as 300ms, 3s or none. It is rounded up to 1, 3, 10, 30 and so on."
                    + " Default: as saved, or 10s.")
    private Optional<Timeout> timeout = Optional.empty();

    @Option(names = "--eoi", negatable = true, description = "Send EOI with a message's last byte. Default: as saved.")
    private Optional<Boolean> eoi = Optional.empty();

    /** Returns the instrument with its saved settings, overridden by those on the command line. */
    Target resolve(CommandContext context, Optional<Termination> termination, Optional<Eos> eos, OptionalInt count)
            throws GpibException {
        Target saved = Target.named(name, context.workbench().configuration());
        MessageSettings settings = eoi.map(saved.settings()::withEoi).orElse(saved.settings());
        return new Target(
                saved.resource(),
                settings.with(
                        timeout.orElse(settings.timeout()),
                        termination.orElse(settings.termination()),
                        eos.orElse(settings.eos()),
                        count));
    }

    /** Runs a request. Any bytes that were read are printed before a failure is thrown. */
    static Transfer exchange(Target target, MessageRequest request, CommandContext context) throws GpibException {
        InterfaceConfig config = context.workbench().find(target.resource().bus());
        Bus bus = context.workbench().bus(config);
        Transfer last = bus.exchange(
                target.resource().address(), request, target.settings(), transfer -> {}, context.cancellation());
        if (last.direction() == Transfer.Direction.READ) {
            context.console().reply(last.data());
        }
        if (config.isSimulated()) {
            context.console().note("Simulated: " + config.name() + " is not real hardware.");
        }
        if (last.problem().isPresent()) {
            throw GpibException.failure(
                    TimeoutAdvice.on(last, request, target.settings(), TimeoutAdvice.History.UNKNOWN)
                            .map(advice -> withCommands(advice, target.resource()))
                            .orElse(last.problem().get()));
        }
        return last;
    }

    /** The advice, followed by a command line for the first fix of each kind. */
    private static Problem withCommands(TimeoutAdvice advice, Resource resource) {
        Set<Set<Field<?>>> changed = new HashSet<>();
        String commands = advice.fixes().stream()
                .filter(fix -> fix.changes().fields().isEmpty()
                        || changed.add(Set.copyOf(fix.changes().fields())))
                .flatMap(fix -> command(fix, resource).stream())
                .map(command -> "\n  " + command)
                .collect(Collectors.joining());
        Problem problem = advice.problem();
        return new Problem(problem.what(), problem.why(), problem.remedy() + commands, problem.code());
    }

    private static Optional<String> command(TimeoutAdvice.Fix fix, Resource resource) {
        Settings values = fix.changes().values();
        String set = "gpibctl set " + resource + " " + values;
        if (values.has(Fields.TIMEOUT)) {
            return Optional.of("To allow more time, add --timeout "
                    + values.get(Fields.TIMEOUT).word() + " or run: " + set);
        }
        return switch (fix.then()) {
            case NOTHING, READ -> Optional.of("To end its reads that way: " + set);
            case RESEND -> Optional.of("To end its commands another way: " + set);
            case READ_ERRORS -> Optional.of("To read a SCPI error queue: gpibctl query " + resource + " \"SYST:ERR?\"");
            case CLEAR ->
                Optional.of("To send Device Clear, which resets some older instruments: gpibctl clear " + resource);
            case QUERY -> Optional.empty();
        };
    }
}

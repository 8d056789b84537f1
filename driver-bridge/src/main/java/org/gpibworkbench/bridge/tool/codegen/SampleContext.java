package org.gpibworkbench.bridge.tool.codegen;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.sample.VisaRoute;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.format.text.CodeTemplate;
import org.gpibworkbench.bridge.format.text.ShellWords;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/** The interface, instrument and steps of a sample, with the derived values that every language needs. */
public record SampleContext(InterfaceConfig bus, Target target, List<SampleStep> steps, Path configuration) {
    private static final String LOOPBACK = "127.0.0.1";

    /** Loads one of this package's templates and applies {@link #fillIn} to it. */
    CodeTemplate outline(String resource) {
        return fillIn(new CodeTemplate(SampleContext.class, resource));
    }

    /** Fills in the placeholders that are the same in every language. */
    CodeTemplate fillIn(CodeTemplate template) {
        Eos eos = settings().eos();
        return template.list("about", about())
                .value("interface", bus.name())
                .value("gpibctl", gpibctl())
                .flag("writes", steps.stream().anyMatch(step -> step.message().isPresent()))
                .flag("reads", steps.stream().anyMatch(SampleStep::reads))
                .flag("eoiWithEos", (eos.word() & Eos.XEOS) != 0)
                .optional("eosByte", eosByte())
                .optional("silenceMillis", silence().map(SampleContext::millis))
                .optional("pauseMillis", pause().map(SampleContext::millis))
                .optional("pauseSeconds", pause().map(SampleContext::seconds));
    }

    /** Returns a route that every VISA library can take: the provider's own, or else one through gpibctl serve. */
    VisaRoute visaRoute() {
        return InterfaceProvider.of(bus)
                .visaRoute(bus, address())
                .orElseGet(() -> new VisaRoute(
                        VisaRoute.gatewayResource(LOOPBACK, VisaRoute.DEFAULT_BUS_NAME, address()),
                        List.of(
                                "VISA reaches " + bus.name() + " through GPIB Workbench, so keep this running. It may",
                                "need an administrator's rights, since VISA looks for it on port 111.",
                                "    " + gpibctl() + " serve " + bus.name() + " --listen " + LOOPBACK)));
    }

    MessageSettings settings() {
        return target.settings();
    }

    public Address address() {
        return target.resource().address();
    }

    /** The command that runs gpibctl on this configuration, to be shown in a comment. */
    public String gpibctl() {
        return CodeLiterals.comment("gpibctl --config " + ShellWords.quote(configuration.toString()));
    }

    /** The byte that ends a read besides EOI, such as {@code 0x0A}. */
    Optional<String> eosByte() {
        int value = settings().eos().word() & Eos.BYTE;
        return settings().eos().endsRead(value) ? Optional.of("0x%02X".formatted(value)) : Optional.empty();
    }

    /** Returns whether a message ends with EOI, either by the EOI setting or because its terminator is the EOS byte. */
    boolean endsWithEoi() {
        Bytes terminator = settings().termination().end(Bytes.EMPTY);
        return settings().eoi() || (!terminator.isEmpty() && settings().eos().assertsEoiAfter(terminator));
    }

    /** Returns the timeout in milliseconds, or empty if there is no timeout. */
    Optional<Long> timeoutMillis() {
        return settings().timeout().duration().map(SampleContext::millis);
    }

    /** Returns a statement for each write, with the write termination appended, and for each read. */
    List<String> statements(Function<Bytes, String> write, String read) {
        List<String> statements = new ArrayList<>();
        for (SampleStep step : steps) {
            step.message().map(settings().termination()::end).map(write).ifPresent(statements::add);
            if (step.reads()) {
                statements.add(read);
            }
        }
        return statements;
    }

    List<String> about() {
        List<String> lines = new ArrayList<>();
        lines.add("Talks to " + target.resource() + " and prints its replies. Written by GPIB Workbench.");
        if (bus.isSimulated()) {
            lines.add("Simulated: " + bus.name() + " is not real hardware.");
        } else {
            lines.add(CodeLiterals.comment(bus.name() + ": " + bus.type().title() + " (" + bus.location() + ")."));
        }
        if (InterfaceProvider.of(bus).connectsOnRequest()) {
            lines.add("If the window is connected to " + bus.name() + ", disconnect it first.");
        }
        return lines;
    }

    /** The gap that ends a reply, if the sample reads any. */
    private Optional<Duration> silence() {
        return settings().silence().duration().filter(any -> steps.stream().anyMatch(SampleStep::reads));
    }

    private Optional<Duration> pause() {
        return Optional.of(settings().pause()).filter(pause -> !pause.isZero());
    }

    /** Converts to milliseconds, rounding up because 0 would mean no wait at all. */
    private static long millis(Duration time) {
        return BigDecimal.valueOf(time.toNanos(), 6)
                .setScale(0, RoundingMode.CEILING)
                .longValue();
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros().toPlainString();
    }
}

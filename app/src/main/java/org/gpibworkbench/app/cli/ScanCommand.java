package org.gpibworkbench.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.Identity;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "scan", description = "Find the instruments, without sending them data.")
final class ScanCommand implements Subcommand {
    @Parameters(arity = "0..1", paramLabel = "GPIBn", description = "The interface. Default: all of them.")
    private Optional<InterfaceName> only = Optional.empty();

    @Option(
            names = "--identify",
            negatable = true,
            description = "Send *IDN? to each instrument. Old instruments may take it as a command. Default: the"
                    + " interface's auto-identify setting.")
    private Optional<Boolean> identify = Optional.empty();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    private final List<Listener> listeners = new ArrayList<>();

    /** One interface's failure does not stop the others. Each is reported, and the last decides the exit status. */
    @Override
    public void run(CommandContext context) throws GpibException {
        Workbench workbench = context.workbench();
        List<InterfaceConfig> configs = only.isPresent()
                ? List.of(workbench.find(only.get()))
                : workbench.inventory(context.cancellation()).interfaces();
        GpibException failure = null;
        for (InterfaceConfig config : configs) {
            try {
                scan(config, context);
            } catch (GpibException e) {
                if (failure != null) {
                    context.console().note("gpibctl: " + failure.problem());
                }
                failure = e;
            }
        }
        if (json) {
            context.console()
                    .print(JsonObject.array(
                            listeners.stream().map(Listener::json).toList()));
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void scan(InterfaceConfig config, CommandContext context) throws GpibException {
        Configuration saved = context.workbench().configuration();
        Function<Address, InstrumentConfig> at = address -> saved.instrument(new Resource(config.name(), address));
        Bus bus = context.workbench().bus(config);
        boolean identifying = identify.orElse(config.get(Fields.AUTO_IDENTIFY));
        ScanResult scan = bus.scan(
                address -> {
                    if (!identifying) {
                        report(new Listener(config, at.apply(address), Optional.empty()), context);
                    }
                },
                context.cancellation());
        if (scan.outcome() == ScanResult.Outcome.EVERY_ADDRESS_LISTENS) {
            throw GpibException.failure(scan.advice().orElseThrow());
        }
        scan.advice().ifPresent(advice -> context.console().note(advice.toString()));
        if (identifying) {
            for (Address address : scan.listeners()) {
                report(
                        new Listener(
                                config,
                                at.apply(address),
                                Optional.of(bus.identify(at.apply(address), context.cancellation()))),
                        context);
            }
        } else if (identify.isEmpty() && !json && !scan.listeners().isEmpty()) {
            context.console().note("Add --identify for their names. " + Identification.CAUTION);
        }
    }

    private void report(Listener listener, CommandContext context) {
        listeners.add(listener);
        if (!json) {
            context.console().print(listener.text());
        }
    }

    private record Listener(
            InterfaceConfig config, InstrumentConfig instrument, Optional<Identification> identification) {
        Resource resource() {
            return instrument.resource();
        }

        String text() {
            String answer = identification.map(Listener::describe).orElse("");
            return String.format("%-22s %s%s", resource(), config.isSimulated() ? "Simulated  " : "", answer)
                    .stripTrailing();
        }

        /** The identity, or else why there is none and the start of whatever the instrument sent. */
        private static String describe(Identification identification) {
            return identification
                    .identity()
                    .map(Identity::text)
                    .orElseGet(() -> "(" + identification.summary() + ") " + identification.excerpt());
        }

        JsonObject json() {
            Optional<Identity> identity = identification.flatMap(Identification::identity);
            return new JsonObject()
                    .put("resource", resource())
                    .put("interface", config.name())
                    .put("primary", resource().address().primary())
                    .put("secondary", resource().address().secondary())
                    .put("alias", Optional.of(instrument.get(Fields.ALIAS)).filter(alias -> !alias.isEmpty()))
                    .put("simulated", config.isSimulated())
                    .put("identity", identity.map(Identity::text))
                    .put("maker", identity.map(Identity::maker))
                    .put("model", identity.map(Identity::model))
                    .put("serial", identity.map(Identity::serial))
                    .put("firmware", identity.map(Identity::firmware))
                    .put("reply", identification.map(known -> known.reply().toLatin1()));
        }
    }
}

package org.gpibworkbench.app.cli;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.visa.VisaLibrary;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.protocol.visa.VisaCall;
import org.gpibworkbench.bridge.protocol.visa.VisaFunction;
import org.gpibworkbench.bridge.protocol.visa.VisaResult;
import org.gpibworkbench.bridge.server.vxi11.Vxi11Gateway;

/**
 * Runs the everyday commands against the demo bench, directly, through a gateway on loopback and as a VISA program. The
 * build archives the classes that this loads, so that gpibctl starts quickly. Its one argument is a configuration file to create.
 */
final class CliCdsTraining {
    private CliCdsTraining() {}

    public static void main(String[] arguments) throws GpibException {
        ConfigFile file = ConfigFile.locate(Optional.of(Path.of(arguments[0])), InterfaceProviders.ALL);
        LibraryLocator.forThisMachine().find();
        try (var served = workbench(file);
                Vxi11Gateway gateway = Vxi11Gateway.startUnlisted(served, InterfaceName.DEMO)) {
            for (String command : List.of(
                    "add GPIB0 --type vxi11 --host 127.0.0.1 --port " + gateway.port(),
                    "set GPIB0::22 timeout=3s",
                    "interfaces",
                    "scan GPIB0",
                    "write GPIB0::22 *CLS",
                    "query GPIB0::22::INSTR *IDN?",
                    "query GPIB99::22 MEAS:VOLT? --timeout 3s",
                    "benchmark GPIB0::22 --count 10")) {
                run(command, file);
            }
            queryThroughVisa(served);
        }
    }

    private static void queryThroughVisa(Workbench workbench) {
        try (var visa = new VisaLibrary(workbench, Caller.current())) {
            int manager = handleOf(call(visa, VisaCall.of(VisaFunction.OPEN_DEFAULT_RM, 0)));
            int meter = handleOf(
                    call(visa, VisaCall.of(VisaFunction.OPEN, manager, 0, 0).withText("GPIB99::22::INSTR")));
            call(visa, VisaCall.of(VisaFunction.WRITE, meter).withText("*IDN?"));
            call(visa, VisaCall.of(VisaFunction.READ, meter, 1000));
        }
    }

    private static VisaResult call(VisaLibrary visa, VisaCall call) {
        VisaResult result = visa.call(call, new Cancellation());
        if (result.failed()) {
            throw new IllegalStateException(call + ": " + result);
        }
        return result;
    }

    private static int handleOf(VisaResult opened) {
        return opened.values().get(0).intValue();
    }

    /** Returns a workbench without a native driver, so that a build never reaches a real bus. */
    private static Workbench workbench(ConfigFile file) {
        return new Workbench(file, LibraryLocator.in(List.of()));
    }

    private static void run(String command, ConfigFile file) {
        var notes = new ByteArrayOutputStream();
        int status = new Gpibctl()
                .run(
                        command.split(" ", -1),
                        new CliConsole(OutputStream.nullOutputStream(), notes, false),
                        ignored -> workbench(file));
        if (status != 0) {
            throw new IllegalStateException(command + ": " + notes.toString(StandardCharsets.UTF_8));
        }
    }
}

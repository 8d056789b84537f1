package org.gpibworkbench.bridge.backend.process;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.backend.InterfaceVariant;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.ValueFormats;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A made-up kind of adapter that echoes what it is sent, and calls native code that can crash. */
enum DongleProvider implements HostedProvider {
    DONGLE;

    static final Field<String> LABEL =
            new Field<>(Field.Group.CONNECTION, "label", "Label", ValueFormats.TEXT, "", "What it calls itself.");
    static final Field<Path> PLUG = new Field<>(
            Field.Group.CONNECTION,
            "plug",
            "Plug",
            ValueFormats.FILE,
            Path.of(""),
            "It exists while it is plugged in.");

    @Override
    public String id() {
        return "dongle";
    }

    @Override
    public String title() {
        return "Dongle";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(LABEL, PLUG);
    }

    @Override
    public String location(Settings settings) {
        return settings.get(LABEL);
    }

    @Override
    public List<InterfaceVariant> variants() {
        return List.of();
    }

    @Override
    public String sharingNote() {
        return "";
    }

    @Override
    public LoadedDriver load(ChildContext context) throws GpibException {
        var dongle = new Dongle(context.get(LABEL), context.get(PLUG));
        if (!dongle.isConnected()) {
            throw GpibException.failure(new Problem("The dongle is not plugged in.", "", "", ErrorCode.ENEB));
        }
        return context.connect(deadline -> dongle);
    }

    private static final class Dongle implements Adapter {
        private final String label;
        private final Path plug;
        private AdapterListener listener = AdapterListener.NONE;
        private Bytes reply = Bytes.EMPTY;

        Dongle(String label, Path plug) {
            this.label = label;
            this.plug = plug;
        }

        @Override
        public String description() {
            return label + " in process " + ProcessHandle.current().pid();
        }

        @Override
        public boolean isConnected() {
            return Files.exists(plug);
        }

        @Override
        public void reportTo(AdapterListener listener) {
            this.listener = listener;
        }

        @Override
        public void write(Address device, Bytes data, boolean eoi, Deadline deadline) {
            DiagnosticLog.sent("Dongle", data.asBuffer().position(data.length()), data.length());
            switch (data.toLatin1()) {
                case "CRASH" ->
                    NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                            .getFunction("abort")
                            .invokeVoid(new Object[0]);
                case "WARN" -> listener.warn(new Problem("It is hot.", "", ""));
                default -> {}
            }
            reply = data;
        }

        @Override
        public Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
            if (reply.isEmpty()) {
                plug.resolveSibling("reading").toFile().mkdir();
                deadline.pause(deadline.remaining());
                throw new AdapterException(Result.cancelled());
            }
            return new Received(reply, true);
        }

        @Override
        public int serialPoll(Address device, Deadline deadline) {
            return 0;
        }

        @Override
        public void clear(Address device, Deadline deadline) {}

        @Override
        public void trigger(Address device, Deadline deadline) {}

        @Override
        public void local(Address device, Deadline deadline) {}

        @Override
        public void close() {
            listener.warn(new Problem("It was closed.", "", ""));
        }
    }
}

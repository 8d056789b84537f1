package org.gpibworkbench.bridge.core;

import static org.gpibworkbench.bridge.testing.Waiting.until;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Connector;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.server.vxi11.ShareOptions;
import org.gpibworkbench.bridge.server.vxi11.Vxi11Gateway;
import org.gpibworkbench.bridge.testing.Emulator;
import org.gpibworkbench.bridge.testing.LoopbackLab;

/** The contract, through our VXI-11 back end and our own gateway. */
class SharedContractTest extends AdapterContract {
    @Override
    Rig rig(SimulatedBus cable, Path folder) throws Exception {
        var server = new Server(Workbenches.simulating(cable, folder));
        return new Rig(
                server, new Vxi11Connector(server.host, OptionalInt.of(server.gateway.port()), Optional.empty()));
    }

    private static final class Server implements Emulator {
        private final String host = LoopbackLab.ownAddress();
        private final Workbench workbench;
        private final List<String> faults = new CopyOnWriteArrayList<>();
        private Vxi11Gateway gateway;

        Server(Workbench workbench) {
            this.workbench = workbench;
            gateway = start("");
        }

        @Override
        public List<String> violations() {
            until(() -> gateway.uses().isEmpty());
            return faults.stream()
                    .filter(event -> !event.matches(".* (opened|closed) .*"))
                    .toList();
        }

        @Override
        public void dropConnections() {
            int port = gateway.port();
            gateway.close();
            gateway = start(Integer.toString(port));
        }

        @Override
        public void close() {
            gateway.close();
            workbench.close();
        }

        private Vxi11Gateway start(String port) {
            try {
                var options = ShareOptions.parse(TestBackends.NAME, host, port, "", "", workbench.configuration());
                return Vxi11Gateway.start(workbench, TestBackends.NAME, options, faults::add, new Cancellation());
            } catch (GpibException e) {
                throw new AssertionError(e);
            }
        }
    }
}

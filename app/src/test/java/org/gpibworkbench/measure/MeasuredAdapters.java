package org.gpibworkbench.measure;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;

/** The emulated adapters that every contestant is measured against. They serve until standard input ends. */
public final class MeasuredAdapters {

    private MeasuredAdapters() {}

    /**
     * Takes three loopback addresses for gateways: one for queries and blocks, one with 5 instruments and one with 50.
     * Prints the ports of the first gateway, an ENET/100 and a Prologix.
     */
    public static void main(String[] hosts) throws IOException {
        SimulatedBus busy = withOneInstrument();
        busy.attach(Address.of(10), block(32_000_000));
        busy.attach(Address.of(11), block(320_000_000));
        var five = new SimulatedBus();
        var fifty = new SimulatedBus();
        for (int primary = 1; primary <= 5; primary++) {
            five.attach(Address.of(primary), instrument(primary));
            for (int secondary = 0; secondary < 10; secondary++) {
                fifty.attach(Address.of(primary, secondary), instrument(primary));
            }
        }
        try (Vxi11Emulator first = serve(hosts[0], busy);
                Vxi11Emulator unusedSecond = serve(hosts[1], five);
                Vxi11Emulator unusedThird = serve(hosts[2], fifty);
                EnetEmulator enet = EnetEmulator.enet100(withOneInstrument()).keepingNoRequests();
                PrologixEmulator prologix = PrologixEmulator.ethernet(withOneInstrument())) {
            System.out.println("vxi11=" + first.endpoint().port() + " enet100="
                    + enet.endpoint().port() + " prologix="
                    + prologix.endpoint().port());
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static SimulatedBus withOneInstrument() {
        var bus = new SimulatedBus();
        bus.attach(Address.of(22), instrument(1));
        return bus;
    }

    private static Vxi11Emulator serve(String host, SimulatedBus bus) throws IOException {
        return Vxi11Emulator.startAt(new InetSocketAddress(host, 111), bus, GatewayPersonality.STANDARD);
    }

    /** One in five is silent. */
    private static SimulatedDevice instrument(int primary) {
        return primary == 3 ? (data, eoi) -> {} : answering("Testwell,DM-" + primary + ",0001,1.0\n");
    }

    private static SimulatedDevice answering(String reply) {
        return ContractBench.answering(Bytes.latin1(reply), true);
    }

    private static SimulatedDevice block(int length) {
        byte[] payload = new byte[length];
        new Random(length).nextBytes(payload);
        Bytes header = Bytes.latin1(String.format(Locale.ROOT, "#9%09d", length));
        return ContractBench.answering(Bytes.join(List.of(header, Bytes.wrap(payload), Bytes.of('\n'))), true);
    }
}

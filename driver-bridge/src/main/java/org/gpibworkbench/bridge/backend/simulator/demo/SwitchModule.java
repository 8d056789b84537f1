package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.simulator.scpi.CommandSet;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiArguments;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiException;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiInstrument;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiReply;

/** One plug-in module of the switch mainframe: a row of relays, numbered from 1. */
final class SwitchModule implements ScpiInstrument {
    private final String model;
    private final String serial;
    private final int relays;
    private final BitSet closed = new BitSet();

    SwitchModule(String model, String serial, int relays) {
        this.model = model;
        this.serial = serial;
        this.relays = relays;
    }

    @Override
    public String identity() {
        return String.join(",", "Marrowgate", model, serial, "3.2");
    }

    @Override
    public void declare(CommandSet commands) {
        String list = " (@<1 to " + relays + ">)";
        commands.command("[ROUTe:]CLOSe" + list, request -> channels(request).forEach(closed::set));
        commands.query("[ROUTe:]CLOSe?" + list, request -> whichAre(true, request));
        commands.query("[ROUTe:]CLOSe:STATe?", request -> ScpiReply.text("(@" + join(closed.stream()) + ")"));
        commands.command("[ROUTe:]OPEN" + list, request -> channels(request).forEach(closed::clear));
        commands.query("[ROUTe:]OPEN?" + list, request -> whichAre(false, request));
        commands.command("[ROUTe:]OPEN:ALL", request -> reset());
    }

    @Override
    public void reset() {
        closed.clear();
    }

    private ScpiReply whichAre(boolean isClosed, ScpiArguments request) throws ScpiException {
        return ScpiReply.text(
                join(channels(request).stream().mapToInt(relay -> closed.get(relay) == isClosed ? 1 : 0)));
    }

    private List<Integer> channels(ScpiArguments request) throws ScpiException {
        return request.get(0).channels(relays);
    }

    private static String join(IntStream numbers) {
        return numbers.mapToObj(Integer::toString).collect(Collectors.joining(","));
    }
}

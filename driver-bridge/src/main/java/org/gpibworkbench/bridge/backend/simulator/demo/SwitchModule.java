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
        commands.command(
                "[ROUTe:]CLOSe" + list, arguments -> channels(arguments).forEach(closed::set));
        commands.query("[ROUTe:]CLOSe?" + list, arguments -> relayStates(true, arguments));
        commands.query("[ROUTe:]CLOSe:STATe?", arguments -> ScpiReply.text("(@" + join(closed.stream()) + ")"));
        commands.command("[ROUTe:]OPEN" + list, arguments -> channels(arguments).forEach(closed::clear));
        commands.query("[ROUTe:]OPEN?" + list, arguments -> relayStates(false, arguments));
        commands.command("[ROUTe:]OPEN:ALL", arguments -> reset());
    }

    @Override
    public void reset() {
        closed.clear();
    }

    private ScpiReply relayStates(boolean isClosed, ScpiArguments arguments) throws ScpiException {
        return ScpiReply.text(
                join(channels(arguments).stream().mapToInt(relay -> closed.get(relay) == isClosed ? 1 : 0)));
    }

    private List<Integer> channels(ScpiArguments arguments) throws ScpiException {
        return arguments.get(0).channels(relays);
    }

    private static String join(IntStream numbers) {
        return numbers.mapToObj(Integer::toString).collect(Collectors.joining(","));
    }
}

package org.gpibworkbench.bridge.backend.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.testing.Fuzzer;
import org.gpibworkbench.bridge.testing.Waiting;

/** Messages for an instrument of the demo bench, which the first byte chooses. After a clear it must still answer. */
public final class ScpiFuzzer implements Fuzzer {
    private static final List<Address> INSTRUMENTS =
            List.of(Address.of(5), Address.of(7), Address.of(9, 0), Address.of(22));

    @Override
    public List<Bytes> seeds() {
        return Fuzzer.texts(
                "0*RST;VOLT 5.5 V;CURR MAX;OUTP ON;MEAS:VOLT?;CURR?\n*ESE #H20;*SRE 32;*OPC;*STB?\n",
                "1:TIM:SCAL 2ms;:CHAN1:SCAL 1.5;:WAV:POIN 100;FORM WORD;DATA?\n:WAV:PRE?\n",
                "2ROUT:CLOS (@1,3:5);CLOS? (@1:4)\n",
                "3CONF:VOLT:DC 10,DEF;:READ?\nSYST:ERR?;*ESR?\nDISP:TEXT 'it''s';*DDT #13abc\n*IDN?\n");
    }

    @Override
    public boolean accepts(Bytes input, Path folder) throws AdapterException {
        if (input.length() < 2) {
            return false;
        }
        Address instrument = INSTRUMENTS.get(input.at(0) % INSTRUMENTS.size());
        var adapter = new SimulatedAdapter(DemoBench.create());
        adapter.write(instrument, input.slice(1, input.length()), true, Waiting.ample());
        adapter.clear(instrument, Waiting.ample());
        adapter.write(instrument, Bytes.latin1("*IDN?\n"), true, Waiting.ample());
        assertThat(adapter.read(instrument, 200, Eos.OFF, Waiting.ample())
                        .data()
                        .toLatin1())
                .matches("([^,]+,){3}[^,]+\n");
        return true;
    }
}

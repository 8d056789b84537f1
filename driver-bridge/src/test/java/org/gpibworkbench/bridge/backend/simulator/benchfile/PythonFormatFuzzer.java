package org.gpibworkbench.bridge.backend.simulator.benchfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** Three lines: a setter's pattern, a command that is matched against it, and a getter's format for what it took. */
public final class PythonFormatFuzzer implements Fuzzer {
    @Override
    public List<Bytes> seeds() {
        return Fuzzer.texts(
                "SET {:+e}\nSET +1.25e-3\n{:*>+#12,.4g}",
                "N {:#x}\nN 0x1f\n{0:08_b} {0!r:^5} {0:c}",
                "{_} {},{:d}\nRAMP up,12\n{0[0]:.1s}{0[1]:=+9.2%}",
                "P {level:%}\nP 12.5%\n{0[level]:E} {0!s}");
    }

    @Override
    public boolean accepts(Bytes input, Path folder) {
        String[] lines = Fuzzer.text(input).split("\n", 3);
        if (lines.length < 3) {
            return false;
        }
        PythonValues.parseFloat(lines[1])
                .ifPresent(number -> assertThat(PythonValues.parseFloat(PythonValues.repr(number)))
                        .contains(number));
        PythonValues.parseInt(lines[1])
                .ifPresent(number -> assertThat(PythonValues.parseInt(PythonValues.repr(number)))
                        .contains(number));
        try {
            Optional<Object> value = new SetterPattern(lines[0]).match(lines[1]);
            FormatString.parse(lines[2]).format(value.orElse(lines[1]));
            return value.isPresent();
        } catch (FormatException refusal) {
            return false;
        }
    }
}

package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.picture.Pictures;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** An instrument's reply to a request for its screen. A picture that is said to be whole must draw from its saved bytes. */
public final class ReceiverFuzzer implements Fuzzer {
    private static final ScreenTiming NO_WAITING =
            ScreenTiming.DEFAULT.withStart(Duration.ZERO).withSilence(Duration.ZERO);

    /** The first byte of an input gives the length of the records, and whether each has EOI. */
    @Override
    public List<Bytes> seeds() {
        return Stream.of(
                        String.join("", TestScreens.plot(TestScreens.PADDING)),
                        TestScreens.PRINT,
                        ":DISP:DATA " + TestScreens.block(TestScreens.PRINT),
                        "#0SP1;PA0,0;PD;PA9,9;\n",
                        TestScreens.image("gif"))
                .map(reply -> Bytes.latin1("z" + reply))
                .toList();
    }

    @Override
    public boolean accepts(Bytes input, Path folder) throws GpibException {
        if (input.isEmpty()) {
            return false;
        }
        ScreenResult result =
                new ScreenReceiver(new Records(input), NO_WAITING, ScreenObserver.NONE, new Cancellation()).receive();
        assertThat(result.picture().isPresent() || result.problem().isPresent()).isTrue();
        if (result.isWhole()) {
            assertThat(Pictures.read(result.raw()).isIncomplete()).isFalse();
        }
        return result.picture().isPresent();
    }

    private static final class Records implements ScreenSource {
        private final Bytes input;
        private int position = 1;

        Records(Bytes input) {
            this.input = input;
        }

        @Override
        public Piece read(int limit, Timeout timeout) {
            int start = position;
            position = Math.min(input.length(), start + Math.min(limit, input.at(0) / 2 + 1));
            return new Piece(input.slice(start, position), position > start && input.at(0) % 2 == 1);
        }

        @Override
        public boolean answer(Bytes reply) {
            return true;
        }
    }
}

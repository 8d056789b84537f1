package org.gpibworkbench.bridge.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.core.bus.CommandBytes;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Durations;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.gpibworkbench.bridge.testing.Fuzzer;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.MacAddress;

/** One typed word, tried as each of the small notations. Whatever is accepted must read back from how it is written. */
final class NotationFuzzer implements Fuzzer {
    private static final List<Notation<?>> NOTATIONS = List.of(
            new Notation<>(Resource::parse, Resource::toString),
            new Notation<>(InterfaceName::parse, InterfaceName::toString),
            new Notation<>(Timeout::parse, Timeout::word),
            new Notation<>(Ipv4Address::parse, Ipv4Address::toString),
            new Notation<>(MacAddress::parse, MacAddress::toString),
            new Notation<>(Escapes::parse, Escapes::format),
            new Notation<>(NotationFuzzer::wholeMicroseconds, Durations::word),
            new Notation<>(CommandBytes::parse, NotationFuzzer::inHex));

    @Override
    public List<Bytes> seeds() {
        return Fuzzer.texts(
                "gpib0::9::0::INSTR",
                "GPIB12",
                "1.5 ms",
                "T300s",
                "192.0.2.1",
                "00:80:2F:12:34:56",
                "a\\x00\\n\\\\µ",
                "UNL 0x3F");
    }

    @Override
    public boolean accepts(Bytes input, Path folder) throws GpibException {
        assertThat(Escapes.parse(Escapes.format(input))).isEqualTo(input);
        boolean accepted = false;
        for (Notation<?> notation : NOTATIONS) {
            accepted |= notation.accepts(Fuzzer.text(input));
        }
        return accepted;
    }

    /** A time is written to the microsecond, and read back if that takes no more than nine digits. */
    private static Duration wholeMicroseconds(String text) throws GpibException {
        return Durations.parse(text)
                .map(time -> Duration.ofNanos(time.toNanos() / 1000 % 1_000_000_000 * 1000))
                .orElseThrow(() -> GpibException.badInput("It is not a time.", ""));
    }

    private static String inHex(CommandBytes commands) {
        assertThat(commands.meanings()).noneMatch(String::isBlank);
        return IntStream.range(0, commands.bytes().length())
                .mapToObj(index -> "0x%02X".formatted(commands.bytes().at(index)))
                .collect(Collectors.joining(" "));
    }

    private interface Reader<T> {
        T read(String text) throws GpibException;
    }

    private record Notation<T>(Reader<T> reader, Function<T, String> writer) {
        boolean accepts(String text) throws GpibException {
            T value;
            try {
                value = reader.read(text);
            } catch (GpibException refusal) {
                return false;
            }
            assertThat(reader.read(writer.apply(value))).isEqualTo(value);
            return true;
        }
    }
}

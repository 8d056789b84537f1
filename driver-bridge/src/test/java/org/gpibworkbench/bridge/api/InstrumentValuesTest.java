package org.gpibworkbench.bridge.api;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The conversions between replies and values. The instrument sends back whatever follows {@code ECHO}. */
class InstrumentValuesTest {
    private final SimulatedBus bench = ContractBench.create();
    private final Vxi11Emulator gateway = Vxi11Emulator.standard(bench);
    private Gpib gpib;
    private Instrument echo;

    @BeforeEach
    void open(@TempDir Path folder) throws GpibException {
        var file = new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL);
        file.update(ConfigEdits.add(
                LoopbackLab.at(InterfaceConfig.of(new InterfaceName(0), Vxi11Provider.VXI11), gateway.endpoint())));
        gpib = Gpib.open(file.path());
        echo = gpib.instrument("GPIB0::22");
    }

    @AfterEach
    void close() {
        gpib.close();
        gateway.close();
    }

    @Test
    void textLosesOnlyItsTerminator() throws GpibException {
        assertThat(echo.query("ECHO 1")).isEqualTo("1\n");
        assertThat(echo.queryText("ECHO  a\r\nb \r")).isEqualTo(" a\r\nb ");
        assertThat(echo.queryText("ECHO ")).isEmpty();
        assertThat(echo.withReadTermination(Eos.endingReadsAt(';')).queryText("ECHO a;b"))
                .isEqualTo("a");
        assertThat(echo.readText()).isEqualTo("b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +1.25000E-03      | 0.00125
            NDCV-1.23456E+00  | -1.23456
            :MEAS:FREQ 1E6    | 1e6
            +1.5E-06A         | 1.5e-6
            1.25 mV           | 0.00125
            1.1KHZ            | 1100
            '#HFF'            | 255
            +9.90000000E+37   | Infinity
            -9.9E37           | -Infinity
            ODCV+1.99999E+00  | Infinity
            +9.91E37          | NaN
            """)
    void aNumberIsReadInEachFormAndACodeIsNoMeasurement(String reply, Double expected) throws GpibException {
        assertThat(Double.valueOf(echo.queryDouble("ECHO " + reply))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "1,5",
                "1;2",
                "1 2",
                "1.2.3",
                "1.5E",
                "5.0 mbar",
                "1.5K",
                "34401A",
                "ON",
                "0x10",
                "-113,\"Undefined header\""
            })
    void whatIsNotExactlyOneNumberIsRefusedAndKept(String reply) {
        assertRefused(() -> echo.queryDouble("ECHO " + reply), reply + "\n");
    }

    @Test
    void anIntegerIsExactOrRefused() throws GpibException {
        assertThat(echo.queryInt("ECHO +1.00000E+03")).isEqualTo(1000);
        assertThat(echo.queryInt("ECHO -2147483648")).isEqualTo(Integer.MIN_VALUE);
        assertThat(echo.queryLong("ECHO +9223372036854775807")).isEqualTo(Long.MAX_VALUE);
        for (String reply : List.of("1.5", "2147483648", "9.9E37", "9.91E37")) {
            assertRefused(() -> echo.queryInt("ECHO " + reply), reply + "\n");
        }
        for (String reply : List.of("9223372036854775808", "9007199254740993.0")) {
            assertRefused(() -> echo.queryLong("ECHO " + reply), reply + "\n");
        }
    }

    @Test
    void aListIsReadWholeOrRefused() throws GpibException {
        assertThat(echo.queryDoubles("ECHO 1, 2.5;-9.9E37\r\n4")).containsExactly(1, 2.5, Double.NEGATIVE_INFINITY, 4);
        assertThat(echo.queryDoubles("ECHO #151,2,3")).containsExactly(1, 2, 3);
        assertThat(echo.queryDoubles("ECHO #131,2,#133,4")).containsExactly(1, 2, 3, 4);
        for (String reply : List.of("1,,3", "1,2,x", "1,2.0 mm", "#191,2,3", "#12\1\2")) {
            assertRefused(() -> echo.queryDoubles("ECHO " + reply), reply + "\n");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "INT8, -128, 80",
        "UINT8, 255, ff",
        "INT16, -2, fffe",
        "UINT16, 65534, fffe",
        "INT32, -2, fffffffe",
        "UINT32, 4294967294, fffffffe",
        "FLOAT32, 1.5, 3fc00000",
        "FLOAT64, -0.1, bfb999999999999a"
    })
    void eachBinaryTypeIsWrittenAndReadInBothOrders(BinaryType type, double value, String bigEndian)
            throws GpibException {
        double[] values = {value, 0};

        echo.writeBlock("ECHO", values, type, BIG_ENDIAN);
        assertThat(HexFormat.of().formatHex(echo.readBlock())).isEqualTo(bigEndian + "0".repeat(bigEndian.length()));

        byte[] reversed = HexFormat.of().parseHex(bigEndian);
        for (int i = 0; i < reversed.length; i++) {
            reversed[reversed.length - 1 - i] = (byte) HexFormat.fromHexDigits(bigEndian, 2 * i, 2 * i + 2);
        }
        echo.writeBlock("ECHO", reversed);
        assertThat(echo.readDoubles(type, LITTLE_ENDIAN)).containsExactly(value);
        echo.writeBlock("ECHO", values, type, LITTLE_ENDIAN);
        assertThat(echo.readDoubles(type, LITTLE_ENDIAN)).containsExactly(values);
    }

    @Test
    void aBlockThatEndsInALineFeedStillGetsItsTermination() throws GpibException {
        echo.writeBlock("ECHO 1,", new byte[] {'a', '\n'});
        assertThat(echo.read()).isEqualTo("1,#12a\n\n");
        echo.withWriteTermination(Termination.NONE).writeBlock("ECHO", new byte[0]);
        assertThat(echo.read()).isEqualTo("#10");
    }

    @Test
    void anOverloadInABlockIsNoMeasurement() throws GpibException {
        echo.writeBlock("ECHO", new double[] {9.9e37, 9.91e37}, BinaryType.FLOAT32, BIG_ENDIAN);

        assertThat(echo.readDoubles(BinaryType.FLOAT32, BIG_ENDIAN))
                .containsExactly(Double.POSITIVE_INFINITY, Double.NaN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#13abc", "#18ab", "1,2", "#232+1.0E+0,+2.0E+0,+3.0E+0,+4.00E+0"})
    void whatIsNotABlockOfTheTypeIsRefusedAndKept(String reply) {
        assertRefused(() -> echo.queryDoubles("ECHO " + reply, BinaryType.INT16, BIG_ENDIAN), reply + "\n");
    }

    @ParameterizedTest
    @CsvSource({
        "INT8, 128",
        "UINT8, -1",
        "INT16, 0.5",
        "UINT16, 65536",
        "INT32, NaN",
        "UINT32, 4294967296",
        "FLOAT32, 1e39"
    })
    void aValueThatDoesNotFitIsRefusedBeforeAnythingIsSent(BinaryType type, double value) {
        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(() -> echo.writeBlock("ECHO", new double[] {0, value}, type, BIG_ENDIAN))
                .matches(GpibException::isBadInput)
                .withMessageContaining("index 1");
        assertThat(gateway.openLinks()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"+0,\"No error\"", "0", "0  No Error", "No error.", ":SYST:ERR 0,\"No error\""})
    void eachFormOfAnEmptyErrorQueueIsKnown(String reply) throws GpibException {
        assertThat(echo.readErrors("ECHO " + reply)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0.5", "0,1,2", "NDCV+0.0E+0"})
    void aReadingIsNotTakenForAnEmptyErrorQueue(String reply) {
        assertRefused(() -> echo.readErrors("ECHO " + reply), reply + "\n");
    }

    @Test
    void anErrorQueueThatNeverEmptiesIsReported() throws GpibException {
        bench.attach(Address.of(3), ContractBench.answering(Bytes.latin1("-350,\"Queue \"\"full\"\"\"\n"), true));

        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(gpib.instrument("GPIB0::3")::readErrors)
                .withMessageContaining("-350 Queue \"full\".");
    }

    @Test
    void aDurationIsRoundedUpAndNeverCutShort() {
        assertThat(echo.withTimeout(Duration.ofSeconds(3)).timeout()).isEqualTo(Timeout.T3S);
        assertThat(echo.withTimeout(Duration.ofMillis(3001)).timeout()).isEqualTo(Timeout.T10S);
        for (Duration time : List.of(Duration.ZERO, Duration.ofSeconds(-1), Duration.ofSeconds(1001))) {
            assertThatIllegalArgumentException().isThrownBy(() -> echo.withTimeout(time));
        }
    }

    private static void assertRefused(ThrowingCallable call, String reply) {
        assertThatExceptionOfType(GpibException.class)
                .as(reply)
                .isThrownBy(call)
                .satisfies(e -> assertThat(Bytes.wrap(e.received()).toLatin1()).isEqualTo(reply));
    }
}

package org.gpibworkbench.bridge.tool.datalog;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvLogTest {
    private static final String START = "2026-03-01T12:00:00.000+05:30,1234.500,GPIB99::22::INSTR,\"MEAS? 1,2\",";

    private final LogChannel meter = new LogChannel(
            new Target(new Resource(InterfaceName.DEMO, Address.of(22)), MessageSettings.DEFAULT),
            MessageRequest.query(Bytes.latin1("MEAS? 1,2")));
    private final List<Problem> onFailure = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void earlierContentsStay() throws Exception {
        Path file = Files.writeString(folder.resolve("all.csv"), "an earlier run\n");

        CsvLog.appending(file, onFailure::add).close();

        assertThat(file).content().startsWith("an earlier run\ntime,");
    }

    @Test
    void everyRowIsInTheFileAtOnceAndTheSameInEveryLocale() throws Exception {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try (CsvLog log = CsvLog.appending(folder.resolve("log.csv"), onFailure::add)) {
            log.write(meter, sample("NOHM+1.2345E+3\r\n", Optional.empty()));
            log.write(meter, sample("+9.9E37\n", Optional.empty()));
            log.write(meter, sample("=1+1\u001b\n", Optional.empty()));
            log.write(meter, sample("1.2", Optional.of(new Problem("No end.", "", "Wait."))));

            assertThat(Files.readAllLines(log.path()))
                    .containsExactly(
                            "time,elapsed_s,instrument,query,value,unit,status,skipped,source,reply,problem",
                            START + "1234.5,ohm,measured,2,simulated,NOHM+1.2345E+3,",
                            START + ",,overload,2,simulated,'+9.9E37,",
                            START + ",,text,2,simulated,'=1+1\\x1B,",
                            START + ",,failed,2,simulated,1.2,No end.");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void filesThatExistAreLeftAlone() throws IOException, GpibException {
        Path wanted = Files.writeString(folder.resolve("run.1.csv"), "precious");
        Files.createFile(folder.resolve("run.1-2.csv"));

        try (CsvLog log = CsvLog.beside(wanted, onFailure::add)) {
            assertThat(log.path()).hasFileName("run.1-3.csv");
        }
        assertThat(wanted).hasContent("precious");
    }

    @Test
    void aFullDiskIsReportedOnceAndLeavesNoHalfRow() throws IOException {
        Path path = folder.resolve("log.csv");
        var full = new AtomicBoolean();
        try (var log = new CsvLog(path, fillable(Files.newByteChannel(path, CREATE, WRITE), full), onFailure::add)) {
            for (int i = 1; i <= 4; i++) {
                full.set(i == 2 || i == 3);
                log.write(meter, sample(i + "\n", Optional.empty()));
                assertThat(onFailure).hasSize(i == 1 ? 0 : 1);
            }
        }

        assertThat(onFailure.get(0).why()).isEqualTo("No space left on device.");
        assertThat(Files.readAllLines(path).stream().skip(1))
                .containsExactly(START + "1,,measured,2,simulated,1,", START + "4,,measured,2,simulated,4,");
    }

    /** While the disk is full, a write gets a few bytes onto it and then fails. */
    private static SeekableByteChannel fillable(SeekableByteChannel file, AtomicBoolean full) {
        return (SeekableByteChannel) Proxy.newProxyInstance(
                CsvLogTest.class.getClassLoader(),
                new Class<?>[] {SeekableByteChannel.class},
                (proxy, method, arguments) -> {
                    if (full.get() && method.getName().equals("write")) {
                        file.write(((ByteBuffer) arguments[0]).limit(9));
                        throw new IOException("No space left on device");
                    }
                    return method.invoke(file, arguments);
                });
    }

    private static ReadingSample sample(String reply, Optional<Problem> problem) {
        return new ReadingSample(
                OffsetDateTime.parse("2026-03-01T12:00:00+05:30"),
                Duration.ofMillis(1_234_500),
                2,
                true,
                Bytes.latin1(reply),
                Eos.OFF,
                problem);
    }
}

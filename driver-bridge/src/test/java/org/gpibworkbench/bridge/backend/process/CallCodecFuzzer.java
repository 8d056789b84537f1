package org.gpibworkbench.bridge.backend.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** What another process sends, read as a call, a result, a problem and a greeting. Each must survive being sent on. */
public final class CallCodecFuzzer implements Fuzzer {
    private static final Form<Call> CALL = new Form<>(CallCodec::readCall, CallCodec::write);
    private static final Form<Result> RESULT = new Form<>(CallCodec::readResult, CallCodec::write);
    private static final Form<Problem> PROBLEM = new Form<>(CallCodec::readProblem, CallCodec::writeProblem);
    private static final Form<DriverInfo> GREETING =
            new Form<>(ChildMessages::readGreeting, ChildMessages::writeGreeting);

    @Override
    public List<Bytes> seeds() {
        return List.of(
                encode(Call.ibdev(0, Address.of(9, 3), Timeout.T3S, true, Eos.OFF)),
                encode(Call.sendList(0, List.of(Address.of(22)), Bytes.latin1("*RST"), EndMode.EOI)),
                RESULT.encode(Result.cancelled().withData(Bytes.latin1("+1.5"))),
                PROBLEM.encode(new Problem("What.", "Why.", "Remedy.", ErrorCode.ENOL)),
                GREETING.encode(new DriverInfo("linux-gpib", Map.of("version", "4.3"), false)));
    }

    @Override
    public boolean accepts(Bytes input, Path folder) {
        boolean accepted = false;
        for (Form<?> form : List.of(CALL, RESULT, PROBLEM, GREETING)) {
            accepted |= form.accepts(input);
        }
        return accepted;
    }

    static Bytes encode(Call call) {
        return CALL.encode(call);
    }

    private interface Reader<T> {
        T read(CallCodec wire) throws IOException, GpibException;
    }

    private interface Writer<T> {
        void write(CallCodec wire, T value) throws IOException;
    }

    private record Form<T>(Reader<T> reader, Writer<T> writer) {
        boolean accepts(Bytes input) {
            Optional<T> value = decode(input);
            value.ifPresent(read -> assertThat(decode(encode(read))).contains(read));
            return value.isPresent();
        }

        Optional<T> decode(Bytes input) {
            try {
                return Optional.of(reader.read(
                        new CallCodec(new ByteArrayInputStream(input.toArray()), OutputStream.nullOutputStream())));
            } catch (IOException | GpibException refusal) {
                return Optional.empty();
            }
        }

        Bytes encode(T value) {
            var sent = new ByteArrayOutputStream();
            var wire = new CallCodec(InputStream.nullInputStream(), sent);
            try {
                writer.write(wire, value);
                wire.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return Bytes.wrap(sent.toByteArray());
        }
    }
}

package org.gpibworkbench.bridge.server.vxi11;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.protocol.oncrpc.RecordReader;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcCall;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcProcedure;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcReply;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrReader;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrWriter;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.testing.Fuzzer;
import org.gpibworkbench.bridge.testing.RecordedLink;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.util.net.Ipv4Address;

/** What one client sends to the gateway, from record marks down to arguments. Every call must get its own reply. */
public final class GatewayFuzzer implements Fuzzer {
    private static final int FIRST_LINK = 1;

    @Override
    public List<Bytes> seeds() {
        return List.of(
                records(
                        createLink("gpib0,22,3"),
                        call(Vxi11.WRITE)
                                .words(FIRST_LINK, 100, 0, Vxi11.END_FLAG)
                                .opaque(Bytes.latin1("*IDN?")),
                        call(Vxi11.READ).words(FIRST_LINK, 256, 100, 0, Vxi11.TERM_CHAR_FLAG, '\n'),
                        call(Vxi11.READ_STB).words(FIRST_LINK, 0, 0, 100),
                        call(Vxi11.LOCK).words(FIRST_LINK, 0, 0),
                        call(Vxi11.ENABLE_SRQ).words(FIRST_LINK, 1).opaque(Bytes.of(1)),
                        call(Vxi11.DESTROY_LINK).words(FIRST_LINK)),
                records(
                        createLink("gpib0"),
                        call(Vxi11.DOCMD)
                                .words(FIRST_LINK, 0, 100, 0, Vxi11.BUS_STATUS, 1, 2)
                                .opaque(Bytes.of(0, 2)),
                        call(Vxi11.DOCMD)
                                .words(FIRST_LINK, 0, 100, 0, Vxi11.SEND_COMMAND, 1, 1)
                                .opaque(Bytes.of(0x3F))));
    }

    @Override
    public boolean accepts(Bytes input, Path folder) throws IOException {
        try (var links = new GatewayLinkTable(
                new BusAccess(new Obliging(), 0, false, address -> {}), Optional.of(Address.of(22)), event -> {})) {
            var session = new CoreSession(new GatewayClient(Ipv4Address.NONE), links, 0);
            // A client may ask to wait for a lock for weeks, so this one does not stay.
            CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(session::hangUp);
            try {
                return serve(RecordedLink.client(input), session);
            } finally {
                session.close();
            }
        }
    }

    private static boolean serve(RecordedLink link, RpcSession session) throws IOException {
        var records = new RecordReader(link, Vxi11Connection.MAX_RECORD_LENGTH);
        while (link.isOpen() || records.hasPartialMessage()) {
            RpcCall call;
            try {
                call = RpcCall.read(records.next(Waiting.ample()).orElseThrow());
            } catch (ProtocolException | EOFException refusal) {
                return false;
            }
            // That one would open a socket.
            if (call.procedure().number() != Vxi11.CREATE_INTERRUPT_CHANNEL) {
                Bytes reply = call.answer(session.programs()).toDatagram();
                assertThat(RpcReply.read(new XdrReader(reply.asBuffer())).xid()).isEqualTo(call.xid());
            }
        }
        return true;
    }

    private static XdrWriter createLink(String name) {
        return call(Vxi11.CREATE_LINK).words(0, 0, 0).opaque(Bytes.latin1(name));
    }

    private static XdrWriter call(int procedure) {
        return new RpcProcedure(Vxi11.CORE_PROGRAM, Vxi11.VERSION, procedure).call(procedure);
    }

    private static Bytes records(XdrWriter... calls) {
        return Bytes.join(Stream.of(calls)
                .map(XdrWriter::toDatagram)
                .map(call -> new XdrWriter()
                        .words(Integer.MIN_VALUE | call.length())
                        .toDatagram()
                        .concat(call))
                .toList());
    }

    /** A driver on which every call succeeds at once. */
    private static final class Obliging implements Driver {
        @Override
        public Result call(Call call, Cancellation cancellation) {
            return Result.success().with(StatusBit.END, true);
        }

        @Override
        public void close() {}
    }
}

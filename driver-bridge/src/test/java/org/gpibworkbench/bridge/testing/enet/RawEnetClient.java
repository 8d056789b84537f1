package org.gpibworkbench.bridge.testing.enet;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Speaks to the emulator byte for byte, as carelessly as a test wants. */
final class RawEnetClient implements AutoCloseable {
    private final int commandPort;
    private final Deque<Line> lines = new ArrayDeque<>();

    RawEnetClient(EnetEmulator emulator) {
        commandPort = emulator.endpoint().port();
    }

    Line dial(int offset) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), commandPort + offset);
        socket.setSoTimeout(20_000);
        lines.push(new Line(socket));
        return lines.peek();
    }

    /** A /100's board handle, as far as its binding. */
    Line boundBoard() throws IOException {
        Line board = dial(0).calls("0B", "50 05 00", "07 00 18 01 00 00 00 00 0D", "50 10 01");
        dial(15).call("55 02 00 00 00 00" + board.name());
        return board;
    }

    Line board() throws IOException {
        return boundBoard().calls("12 01", "06 1F 00");
    }

    /** A /100's device handle that sends EOI and times out after 100 ms. */
    Instrument device(int pad) throws IOException {
        Line commands =
                dial(0).calls("07 02 00 01 %02X 00 00 00 09 00 04".formatted(pad), "50 05 00", "50 10 01", "50 15 0B");
        Line waits = dial(15).calls("55 02 00 02 00 00" + commands.name());
        return new Instrument(commands.calls("58 01 01"), waits);
    }

    @Override
    public void close() throws IOException {
        for (Line line : lines) {
            line.socket().close();
        }
    }

    record Instrument(Line commands, Line waits) {}

    record Line(Socket socket) {
        /** The port and the address, as a bind gives them. */
        String name() {
            return " %04X 7F000001".formatted(socket.getLocalPort());
        }

        /** Fills a short request up with zeros. */
        void send(String request) throws IOException {
            byte[] bytes = Hex.parse(request).toArray();
            socket.getOutputStream().write(Arrays.copyOf(bytes, Math.max(12, bytes.length)));
        }

        /** The next fragment, header included. */
        String fragment() throws IOException {
            Bytes header = Bytes.wrap(socket.getInputStream().readNBytes(4));
            return Hex.of(
                    header.concat(Bytes.wrap(socket.getInputStream().readNBytes(header.at(2) << 8 | header.at(3)))));
        }

        /** The payload of the reply. */
        String call(String request) throws IOException {
            send(request);
            return fragment().substring("00 00 00 0C ".length());
        }

        Line calls(String... requests) throws IOException {
            for (String request : requests) {
                call(request);
            }
            return this;
        }
    }
}

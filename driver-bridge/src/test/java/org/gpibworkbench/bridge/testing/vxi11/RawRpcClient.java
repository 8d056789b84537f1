package org.gpibworkbench.bridge.testing.vxi11;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** Says exactly what a test tells it to, right or wrong, with none of the real client's code. */
public final class RawRpcClient implements AutoCloseable {
    public static final int CORE = 0x0607AF;

    private final Socket socket;
    private final DataInputStream in;

    public RawRpcClient(String host, int port) throws IOException {
        this(new Socket(host, port));
    }

    public RawRpcClient(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(30_000);
        in = new DataInputStream(socket.getInputStream());
    }

    public RawRpcClient(Vxi11Emulator emulator) throws IOException {
        this(emulator.endpoint().host(), emulator.endpoint().port());
    }

    public static byte[] hex(String words) {
        return HexFormat.of().parseHex(words.replaceAll("\\s", ""));
    }

    public void send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** An argument is an Integer, or a String for an opaque. */
    public void send(int program, int procedure, Object... arguments) throws IOException {
        ByteBuffer call = ByteBuffer.allocate(256 + Arrays.toString(arguments).length() * 4)
                .position(4);
        IntStream.of(7, 0, 2, program, 1, procedure, 0, 0, 0, 0).forEach(call::putInt);
        for (Object argument : arguments) {
            if (argument instanceof String text) {
                call.putInt(text.length()).put(text.getBytes(StandardCharsets.ISO_8859_1));
                call.position((call.position() + 3) / 4 * 4);
            } else {
                call.putInt((Integer) argument);
            }
        }
        send(Arrays.copyOf(call.putInt(0, 0x80000000 | (call.position() - 4)).array(), call.position()));
    }

    /** The next fragment's words, its mark first. */
    public int[] receive() throws IOException {
        int mark = in.readInt();
        int[] words = new int[1 + (mark & 0x7FFFFFFF) / 4];
        words[0] = mark;
        for (int i = 1; i < words.length; i++) {
            words[i] = in.readInt();
        }
        return words;
    }

    public int[] results() throws IOException {
        int[] words = receive();
        return Arrays.copyOfRange(words, 7, words.length);
    }

    public int[] call(int procedure, Object... arguments) throws IOException {
        send(CORE, procedure, arguments);
        return results();
    }

    public int link(String name) throws IOException {
        int[] results = call(10, 0, 0, 0, name);
        assertThat(results[0]).as("the error for %s", name).isZero();
        return results[1];
    }

    /** Links to a name and locks it. */
    public int lock(String name) throws IOException {
        int link = link(name);
        assertThat(call(18, link, 0, 0)).containsExactly(0);
        return link;
    }

    public void destroy(int link) throws IOException {
        assertThat(call(23, link)).containsExactly(0);
    }

    /** Whether the other end closes the connection, with nothing more to say. */
    public boolean isCutOff() throws IOException {
        try {
            return in.read() < 0;
        } catch (SocketException reset) {
            return true;
        }
    }

    public void useShortTimeout() throws IOException {
        socket.setSoTimeout(100);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}

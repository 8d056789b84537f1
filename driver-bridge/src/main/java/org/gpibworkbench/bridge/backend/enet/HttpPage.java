package org.gpibworkbench.bridge.backend.enet;

import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Fetches one small page over HTTP. Java's own clients would add proxies and redirects, and cannot be cancelled at
 * every stage. The request uses HTTP/1.0 so that the response is not chunked.
 */
final class HttpPage {
    private static final int MAX_BYTES = 64 << 10;
    private static final String BLANK_LINE = "\r\n\r\n";
    private static final Pattern STATUS = Pattern.compile("HTTP/1\\.\\d (\\d{3})");
    private static final Pattern CONTENT_LENGTH = Pattern.compile("(?im)^Content-Length:[ \t]*0*(\\d+)");

    private final ByteLink link;
    private final Deadline deadline;
    private final ByteBuffer received = ByteBuffer.allocate(MAX_BYTES);

    private HttpPage(ByteLink link, Deadline deadline) {
        this.link = link;
        this.deadline = deadline;
    }

    /** Returns the page's body. Throws {@link ProtocolException} if the server answers with anything else. */
    static Bytes get(ByteLink link, Endpoint host, String path, Deadline deadline) throws IOException {
        String request = "GET " + path + " HTTP/1.0\r\nHost: " + host + "\r\nConnection: close" + BLANK_LINE;
        link.write(ByteBuffer.wrap(Bytes.latin1(request).toArray()), deadline);
        return new HttpPage(link, deadline).body();
    }

    private Bytes body() throws IOException {
        String head = head();
        Matcher announced = CONTENT_LENGTH.matcher(head);
        if (!announced.find()) {
            receiveUntilClosed();
            return Bytes.latin1(text().substring(head.length()));
        }
        String digits = announced.group(1);
        if (digits.length() > 6 || Integer.parseInt(digits) > MAX_BYTES - head.length()) {
            throw tooLarge();
        }
        int end = head.length() + Integer.parseInt(digits);
        while (received.position() < end) {
            receive();
        }
        return Bytes.latin1(text().substring(head.length(), end));
    }

    private String head() throws IOException {
        while (!text().contains("\n")) {
            receive();
        }
        Matcher status = STATUS.matcher(text());
        if (!status.lookingAt()) {
            throw new ProtocolException("It is not a web server.");
        } else if (!status.group(1).equals("200")) {
            throw new ProtocolException("Its web server answered with status " + status.group(1) + ".");
        }
        while (!text().contains(BLANK_LINE)) {
            receive();
        }
        return text().substring(0, text().indexOf(BLANK_LINE) + BLANK_LINE.length());
    }

    private void receiveUntilClosed() throws IOException {
        try {
            while (true) {
                receive();
            }
        } catch (EOFException end) {
            // Without a Content-Length, the page ends when the connection closes.
        }
    }

    private void receive() throws IOException {
        if (!received.hasRemaining()) {
            throw tooLarge();
        } else if (link.read(received, deadline) == 0) {
            throw new SocketTimeoutException("No answer");
        }
    }

    private String text() {
        return new String(received.array(), 0, received.position(), StandardCharsets.ISO_8859_1);
    }

    private static ProtocolException tooLarge() {
        return new ProtocolException("Its page is larger than " + (MAX_BYTES >> 10) + " KB.");
    }
}

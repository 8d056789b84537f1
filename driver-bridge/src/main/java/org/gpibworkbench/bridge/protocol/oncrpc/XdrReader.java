package org.gpibworkbench.bridge.protocol.oncrpc;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Reads XDR fields from one message. Trailing bytes are ignored, because the ICS 8065 pads its messages. */
public final class XdrReader {
    private final ByteBuffer message;

    public XdrReader(ByteBuffer message) {
        this.message = message;
    }

    /** Reads a four-byte big-endian word, which is how XDR encodes every integer, flag and character. */
    public int word() throws ProtocolException {
        require(Integer.BYTES);
        return message.getInt();
    }

    /** Reads variable-length opaque data, and skips the padding that fills its last word. */
    public Bytes opaque() throws ProtocolException {
        int length = word();
        require(Integer.toUnsignedLong(length));
        byte[] data = new byte[length];
        message.get(data);
        message.position(Math.min(message.limit(), message.position() + XdrWriter.padding(length)));
        return Bytes.wrap(data);
    }

    private void require(long bytes) throws ProtocolException {
        if (bytes > message.remaining()) {
            throw new ProtocolException("a message ends in the middle of a field");
        }
    }
}

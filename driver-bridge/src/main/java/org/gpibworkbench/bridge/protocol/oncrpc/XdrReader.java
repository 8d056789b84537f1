package org.gpibworkbench.bridge.protocol.oncrpc;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Takes XDR fields from one message. Whatever follows the last field asked for is ignored: the ICS 8065 pads. */
public final class XdrReader {
    private final ByteBuffer message;

    public XdrReader(ByteBuffer message) {
        this.message = message;
    }

    /** Every number, flag and character is four bytes, big-endian. */
    public int word() throws ProtocolException {
        require(Integer.BYTES);
        return message.getInt();
    }

    /** A counted run of bytes, without the padding that fills its last word. */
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

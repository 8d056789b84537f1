package org.gpibworkbench.bridge.api;

import org.gpibworkbench.bridge.exchange.MessageSettings;
import org.gpibworkbench.bridge.exchange.Request;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * One instrument, and the settings with which to talk to it.
 *
 * <p><b>Messages.</b> A message gets the write termination unless it already ends with it, and is never sent twice. A
 * reply is read to EOI or the read termination, up to 256 MB, and keeps its terminator. Text is one byte to a character
 * (ISO 8859-1), so it can hold any reply.
 *
 * <p><b>Settings</b> start as they are saved, and never change. Each {@code with} method returns a copy that differs
 * in one of them, and saves nothing. Copies are the same instrument: closing one closes them all.
 *
 * <p><b>Threads.</b> Any thread may call any method. Calls block, and take turns on their bus; nothing comes between a
 * query's write and its read. To stop a call from another thread, close the instrument.
 */
public final class Instrument implements AutoCloseable {
    private static final char LAST_BYTE = 0xFF;

    private final Conversation conversation;
    private final MessageSettings settings;

    Instrument(Conversation conversation, MessageSettings settings) {
        this.conversation = conversation;
        this.settings = settings;
    }

    /** {@return its interface and address} */
    public Resource resource() {
        return conversation.resource();
    }

    /**
     * {@return a copy with another timeout}
     *
     * @param timeout for a write, and again for a whole reply
     */
    public Instrument withTimeout(Timeout timeout) {
        return with(timeout, settings.termination(), settings.eos());
    }

    /**
     * {@return a copy that ends its messages another way}
     *
     * @param termination {@link Termination#NONE} sends exactly what is given
     */
    public Instrument withWriteTermination(Termination termination) {
        return with(settings.timeout(), termination, settings.eos());
    }

    /**
     * {@return a copy that ends its reads another way}
     *
     * @param eos {@link Eos#endingReadsAt} a byte as well as at EOI, or {@link Eos#OFF} for EOI alone. A binary
     *     block is read whole either way
     */
    public Instrument withReadTermination(Eos eos) {
        return with(settings.timeout(), settings.termination(), eos);
    }

    /**
     * {@return a copy that does or does not mark the end of its messages}
     *
     * @param eoi whether EOI goes with the last byte
     */
    public Instrument withEoi(boolean eoi) {
        return new Instrument(conversation, settings.withEoi(eoi));
    }

    /**
     * Sends text.
     *
     * @param message characters up to U+00FF
     * @throws GpibException if it has another character, or the write fails
     */
    public void write(String message) throws GpibException {
        conversation.exchange(Request.write(encode(message)), settings);
    }

    /**
     * Sends bytes.
     *
     * @param message any bytes
     * @throws GpibException if the write fails
     */
    public void write(byte[] message) throws GpibException {
        conversation.exchange(Request.write(Bytes.wrap(message.clone())), settings);
    }

    /**
     * Reads a reply as text.
     *
     * @return the reply
     * @throws GpibException if the read fails; it holds {@linkplain GpibException#received() what had arrived}
     */
    public String read() throws GpibException {
        return conversation.exchange(Request.read(), settings).toLatin1();
    }

    /**
     * Reads a reply as bytes.
     *
     * @return the reply
     * @throws GpibException as for {@link #read()}
     */
    public byte[] readBytes() throws GpibException {
        return conversation.exchange(Request.read(), settings).toArray();
    }

    /**
     * Sends text, and reads the reply as text.
     *
     * @param message characters up to U+00FF
     * @return the reply
     * @throws GpibException as for {@link #write(String)} and {@link #read()}
     */
    public String query(String message) throws GpibException {
        return conversation.exchange(Request.query(encode(message)), settings).toLatin1();
    }

    /**
     * Sends bytes, and reads the reply as bytes.
     *
     * @param message any bytes
     * @return the reply
     * @throws GpibException as for {@link #write(byte[])} and {@link #read()}
     */
    public byte[] query(byte[] message) throws GpibException {
        return conversation
                .exchange(Request.query(Bytes.wrap(message.clone())), settings)
                .toArray();
    }

    /**
     * Reads a binary block: definite or indefinite, HP's {@code #A} or Tektronix's {@code %}.
     *
     * @return its payload, without header, checksum or terminator; that of all of them, if the reply has several
     * @throws GpibException as for {@link #read()}, or if the reply holds no block, or a length or a checksum is wrong
     */
    public byte[] readBlock() throws GpibException {
        return conversation.exchangeForBlock(Request.read(), settings).toArray();
    }

    /**
     * Sends text, and reads a binary block.
     *
     * @param message characters up to U+00FF
     * @return as for {@link #readBlock()}
     * @throws GpibException as for {@link #write(String)} and {@link #readBlock()}
     */
    public byte[] queryBlock(String message) throws GpibException {
        return conversation
                .exchangeForBlock(Request.query(encode(message)), settings)
                .toArray();
    }

    /**
     * Waits until it asks for service, and answers with a serial poll. A request that is pending already counts. Other
     * threads can use the bus meanwhile.
     *
     * @return the status byte, in which bit 6 is set
     * @throws GpibException with EABO if no request comes within the timeout
     */
    public int waitForServiceRequest() throws GpibException {
        return conversation.awaitRequest(settings.timeout());
    }

    /**
     * Cancels its running calls, refuses later ones, and gives the front panel back. Closing it again does nothing.
     *
     * @throws GpibException if the interface can no longer be reached
     */
    @Override
    public void close() throws GpibException {
        conversation.close();
    }

    /** {@return its VISA name} */
    @Override
    public String toString() {
        return resource().toString();
    }

    private Instrument with(Timeout timeout, Termination termination, Eos eos) {
        return new Instrument(conversation, settings.with(timeout, termination, eos, settings.count()));
    }

    /** An encoder would send a question mark in place of a wide character, and turn a command into a query. */
    private static Bytes encode(String message) throws GpibException {
        if (message.chars().anyMatch(character -> character > LAST_BYTE)) {
            throw GpibException.badInput(
                    "\"" + message + "\" has a character that does not fit in a byte.",
                    "Encode it as the instrument expects, and send the bytes.");
        }
        return Bytes.latin1(message);
    }
}

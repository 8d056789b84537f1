package org.gpibworkbench.bridge.api;

import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.format.block.FileMessage;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * One instrument, and the settings with which to talk to it.
 *
 * <p><b>Messages.</b> The write termination is appended to a message unless the message already ends with it. A write
 * is never retried. A reply is read until EOI or the read termination, up to 256 MB. {@link #query(String)} and
 * {@link #read()} keep its terminator, and {@link #queryText} and {@link #readText} remove it. Text is encoded as one
 * byte per character (ISO 8859-1), so it can hold any reply. A message with a character above U+00FF is refused.
 *
 * <p><b>Numbers</b> may be written as in IEEE 488.2, or with an older instrument's prefix or unit, such as
 * {@code NDCV+1.2E-3}. An SI prefix is applied, so {@code 5 mV} is 0.005. An instrument's code for an overload, such as
 * 9.9E37, becomes an infinity with the same sign. Its code for no result, such as 9.91E37, becomes NaN. A reply is
 * refused if it holds anything but the expected numbers, or has an unknown unit.
 *
 * <p><b>Failures.</b> If a read fails or its reply is refused, {@link GpibException#received()} returns what arrived.
 *
 * <p><b>Settings</b> start as the instrument's saved settings, and are immutable. Each {@code with} method returns a
 * copy that differs in one of them, and saves nothing. All copies refer to the same instrument, so closing one closes
 * them all.
 *
 * <p><b>Threads.</b> Any thread may call any method. Calls block, and run one at a time on each bus. No other call runs
 * between a query's write and its read. To stop a call from another thread, close the instrument.
 */
public final class Instrument implements AutoCloseable {
    private static final char LAST_BYTE = 0xFF;
    private static final Duration MAX_TIMEOUT = Timeout.T1000S.duration().orElseThrow();

    private final InstrumentSession session;
    private final MessageSettings settings;

    Instrument(InstrumentSession session, MessageSettings settings) {
        this.session = session;
        this.settings = settings;
    }

    /** {@return the instrument's interface and address} */
    public Resource resource() {
        return session.resource();
    }

    /** {@return the timeout, which applies separately to a write and to the read of a whole reply} */
    public Timeout timeout() {
        return settings.timeout();
    }

    /**
     * {@return a copy with another timeout}
     *
     * @param timeout the time allowed for a write, and separately for the read of a whole reply
     */
    public Instrument withTimeout(Timeout timeout) {
        return with(timeout, settings.termination(), settings.eos());
    }

    /**
     * Returns a copy with another timeout. GPIB drivers have only the steps 1, 3, 10, 30 and so on, so the time is
     * rounded up: 5 s becomes 10 s. {@link #timeout()} returns the rounded value.
     *
     * @param timeout the time allowed for a write, and separately for the read of a whole reply
     * @return the copy
     * @throws IllegalArgumentException unless the time is above zero and at most 1000 s; use {@link Timeout#NONE} to
     *     wait without limit
     */
    public Instrument withTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero() || timeout.compareTo(MAX_TIMEOUT) > 0) {
            throw new IllegalArgumentException(
                    "A timeout must be above zero and at most 1000 s, not " + timeout + ". Timeout.NONE has no limit.");
        }
        return withTimeout(Timeout.covering(timeout));
    }

    /**
     * {@return a copy with another write termination}
     *
     * @param termination the characters to append to each message; {@link Termination#NONE} appends nothing
     */
    public Instrument withWriteTermination(Termination termination) {
        return with(settings.timeout(), termination, settings.eos());
    }

    /**
     * {@return a copy with another read termination}
     *
     * @param eos {@link Eos#endingReadsAt} to end reads at a byte as well as at EOI, or {@link Eos#OFF} to end them
     *     only at EOI. A binary block is read completely in either case
     */
    public Instrument withReadTermination(Eos eos) {
        return with(settings.timeout(), settings.termination(), eos);
    }

    /**
     * {@return a copy with another EOI setting}
     *
     * @param eoi whether to assert EOI with the last byte of each message
     */
    public Instrument withEoi(boolean eoi) {
        return new Instrument(session, settings.withEoi(eoi));
    }

    /**
     * Sends text.
     *
     * @param message the text to send, with no character above U+00FF
     * @throws GpibException if the message has a character above U+00FF, or the write fails
     */
    public void write(String message) throws GpibException {
        session.exchange(MessageRequest.write(encode(message)), settings);
    }

    /**
     * Sends bytes.
     *
     * @param message the bytes to send
     * @throws GpibException if the write fails
     */
    public void write(byte[] message) throws GpibException {
        session.exchange(MessageRequest.write(Bytes.wrap(message.clone())), settings);
    }

    /**
     * Reads a reply as text, with its terminator.
     *
     * @return the reply
     * @throws GpibException if the read fails; the exception holds {@linkplain GpibException#received() the bytes that
     *     had arrived}
     */
    public String read() throws GpibException {
        return session.exchange(MessageRequest.read(), settings).toLatin1();
    }

    /**
     * Reads a reply as bytes.
     *
     * @return the reply
     * @throws GpibException if the read fails
     */
    public byte[] readBytes() throws GpibException {
        return session.exchange(MessageRequest.read(), settings).toArray();
    }

    /**
     * Reads part of a reply as text. The rest is left for the next read.
     *
     * @param count the maximum number of bytes to read, at least 1
     * @return that many characters, or fewer if the reply ends first
     * @throws GpibException if the count is below 1, or the read fails
     */
    public String read(int count) throws GpibException {
        return readAtMost(count).toLatin1();
    }

    /**
     * Reads part of a reply as bytes. The rest is left for the next read.
     *
     * @param count the maximum number of bytes to read, at least 1
     * @return that many bytes, or fewer if the reply ends first
     * @throws GpibException if the count is below 1, or the read fails
     */
    public byte[] readBytes(int count) throws GpibException {
        return readAtMost(count).toArray();
    }

    /**
     * Sends text, and reads the reply as text with its terminator.
     *
     * @param message the text to send, with no character above U+00FF
     * @return the reply
     * @throws GpibException if the write or the read fails
     */
    public String query(String message) throws GpibException {
        return session.exchange(MessageRequest.query(encode(message)), settings).toLatin1();
    }

    /**
     * Sends bytes, and reads the reply as bytes.
     *
     * @param message the bytes to send
     * @return the reply
     * @throws GpibException if the write or the read fails
     */
    public byte[] query(byte[] message) throws GpibException {
        return session.exchange(MessageRequest.query(Bytes.wrap(message.clone())), settings)
                .toArray();
    }

    /**
     * Reads a reply as text, without its terminator.
     *
     * @return the reply without the read termination, and without any CR or LF at its end
     * @throws GpibException if the read fails
     */
    public String readText() throws GpibException {
        return receive(MessageRequest.read()).text();
    }

    /**
     * Sends a query, and reads the reply as text without its terminator.
     *
     * @param message the query
     * @return the reply without the read termination, and without any CR or LF at its end
     * @throws GpibException if the write or the read fails
     */
    public String queryText(String message) throws GpibException {
        return queryReply(message).text();
    }

    /**
     * Sends a query, and reads an integer. The instrument may write it in any form, such as {@code +1.0E+03}.
     *
     * @param message the query
     * @return the integer
     * @throws GpibException if the write or the read fails, or the reply is not one integer that fits
     */
    public int queryInt(String message) throws GpibException {
        return Math.toIntExact(queryReply(message).toInteger(Integer.SIZE));
    }

    /**
     * Sends a query, and reads an integer that may need 64 bits.
     *
     * @param message the query
     * @return the integer
     * @throws GpibException if the write or the read fails, or the reply is not one integer that fits
     */
    public long queryLong(String message) throws GpibException {
        return queryReply(message).toInteger(Long.SIZE);
    }

    /**
     * Reads one number, as from an older meter that talks without being asked.
     *
     * @return the number; an infinity for an overload, or NaN for no result
     * @throws GpibException if the read fails, or the reply is not exactly one number
     */
    public double readDouble() throws GpibException {
        return receive(MessageRequest.read()).toDouble();
    }

    /**
     * Sends a query, and reads one number.
     *
     * @param message the query
     * @return the number; an infinity for an overload, or NaN for no result
     * @throws GpibException if the write or the read fails, or the reply is not exactly one number
     */
    public double queryDouble(String message) throws GpibException {
        return queryReply(message).toDouble();
    }

    /**
     * Reads numbers in text, separated by commas, semicolons or line ends. The text may be inside a block.
     *
     * @return one or more numbers
     * @throws GpibException if the read fails, or any part of the reply is not a number
     */
    public double[] readDoubles() throws GpibException {
        return receive(MessageRequest.read()).toDoubles();
    }

    /**
     * Sends a query, and reads numbers in text, separated by commas, semicolons or line ends. The text may be inside a
     * block.
     *
     * @param message the query
     * @return one or more numbers
     * @throws GpibException if the write or the read fails, or any part of the reply is not a number
     */
    public double[] queryDoubles(String message) throws GpibException {
        return queryReply(message).toDoubles();
    }

    /**
     * Reads the numbers in a binary block.
     *
     * @param type the type of each number
     * @param order the byte order, which is big-endian in SCPI unless {@code FORM:BORD SWAP} is set
     * @return the numbers, unscaled
     * @throws GpibException if the read fails, or the reply is not an intact block of that type
     */
    public double[] readDoubles(BinaryType type, ByteOrder order) throws GpibException {
        var format = new BinaryFormat(type, order);
        return receive(MessageRequest.read().expectingBlock()).toDoubles(format);
    }

    /**
     * Sends a query, and reads the numbers in a binary block.
     *
     * @param message the query
     * @param type the type of each number
     * @param order the byte order, which is big-endian in SCPI unless {@code FORM:BORD SWAP} is set
     * @return the numbers, unscaled
     * @throws GpibException if the write or the read fails, or the reply is not an intact block of that type
     */
    public double[] queryDoubles(String message, BinaryType type, ByteOrder order) throws GpibException {
        var format = new BinaryFormat(type, order);
        return receive(MessageRequest.query(encode(message)).expectingBlock()).toDoubles(format);
    }

    /**
     * Reads a binary block, which may be an IEEE 488.2 definite-length or indefinite-length block, an HP {@code #A}
     * block or a Tektronix {@code %} block.
     *
     * @return the payload, without header, checksum or terminator; if the reply has several blocks, their payloads are
     *     concatenated
     * @throws GpibException if the read fails, the reply holds no block, or a length or a checksum is wrong
     */
    public byte[] readBlock() throws GpibException {
        return receive(MessageRequest.read().expectingBlock()).payload().toArray();
    }

    /**
     * Sends text, and reads a binary block.
     *
     * @param message the text to send, with no character above U+00FF
     * @return the payload, without header, checksum or terminator; if the reply has several blocks, their payloads are
     *     concatenated
     * @throws GpibException if the write or the read fails, the reply holds no block, or a length or a checksum is
     *     wrong
     */
    public byte[] queryBlock(String message) throws GpibException {
        return receive(MessageRequest.query(encode(message)).expectingBlock())
                .payload()
                .toArray();
    }

    /**
     * Sends a command, a definite-length block and the write termination, as one message.
     *
     * @param command the text before the block; a space is added unless it is empty or ends in a space or a comma
     * @param payload the bytes of the block, 255 MB at most
     * @throws GpibException if the payload is too long, or the write fails
     */
    public void writeBlock(String command, byte[] payload) throws GpibException {
        sendBlock(command, Bytes.wrap(payload));
    }

    /**
     * Sends a command, numbers in a definite-length block, and the write termination, as one message.
     *
     * @param command the text before the block; a space is added unless it is empty or ends in a space or a comma
     * @param values the numbers, which for an integer type must be whole and within its range
     * @param type the type of each number
     * @param order the byte order, which is big-endian in SCPI unless {@code FORM:BORD SWAP} is set
     * @throws GpibException if a value does not fit the type, in which case nothing is sent, or the write fails
     */
    public void writeBlock(String command, double[] values, BinaryType type, ByteOrder order) throws GpibException {
        sendBlock(command, new BinaryFormat(type, order).encode(values));
    }

    /**
     * Empties an SCPI instrument's error queue by sending {@code SYST:ERR?} until the code is 0.
     *
     * @return the errors, oldest first; empty if there are none
     * @throws GpibException if a query fails or a reply is not an error entry; the exception holds the entries read so
     *     far
     */
    public List<InstrumentError> readErrors() throws GpibException {
        return readErrors("SYST:ERR?");
    }

    /**
     * Empties the error queue of an instrument that uses a query other than {@code SYST:ERR?}.
     *
     * @param query a query, such as {@code ERRSTR?}, that removes one entry and reports its code, or 0 if there is none
     * @return the errors, oldest first; empty if there are none
     * @throws GpibException if a query fails or a reply is not an error entry; the exception holds the entries read so
     *     far
     */
    public List<InstrumentError> readErrors(String query) throws GpibException {
        return new ErrorQueueReader(this).readAll(query);
    }

    /**
     * Empties an SCPI instrument's error queue, and fails if it held anything. A write succeeds even if the instrument
     * rejects the command, so call this after setting an instrument up.
     *
     * @throws GpibException if the queue held errors, which the message lists, or it could not be read
     */
    public void checkErrors() throws GpibException {
        List<InstrumentError> errors = readErrors();
        if (!errors.isEmpty()) {
            throw GpibException.failure(new Problem(
                    resource() + " reports " + (errors.size() == 1 ? "an error." : errors.size() + " errors."),
                    errors.stream()
                            .map(InstrumentError::toString)
                            .collect(Collectors.joining("; ", "Its error queue held: ", ".")),
                    "Check the commands that were sent since the queue was last read."));
        }
    }

    /**
     * Reads the status byte by a serial poll, which also clears a pending service request.
     *
     * @return the status byte, from 0 to 255; bit 6 is set if the instrument was requesting service
     * @throws GpibException if the instrument does not answer
     */
    public int serialPoll() throws GpibException {
        return session.control(DeviceCommand.POLL, settings.timeout())
                .statusByte()
                .orElseThrow()
                .value();
    }

    /**
     * Sends a selected device clear (SDC), on which most instruments discard pending input and output. Only an
     * interface that can sense NDAC notices that nothing listens at the address.
     *
     * @throws GpibException if no listener is found (ENOL), or the bus or the interface fails
     */
    public void clear() throws GpibException {
        session.control(DeviceCommand.CLEAR, settings.timeout());
    }

    /**
     * Sends a group execute trigger (GET) to this instrument alone. Only an interface that can sense NDAC notices that
     * nothing listens at the address.
     *
     * @throws GpibException if no listener is found (ENOL), or the bus or the interface fails
     */
    public void trigger() throws GpibException {
        session.control(DeviceCommand.TRIGGER, settings.timeout());
    }

    /**
     * Returns the instrument to local (GTL), so that its front panel works until the next message.
     *
     * @throws GpibException if no listener is found (ENOL), or the bus or the interface fails
     */
    public void local() throws GpibException {
        session.control(DeviceCommand.LOCAL, settings.timeout());
    }

    /**
     * Puts the instrument in remote without sending it data.
     *
     * @throws GpibException if no listener is found (ENOL), or the bus or the interface fails
     */
    public void remote() throws GpibException {
        session.control(DeviceCommand.REMOTE, settings.timeout());
    }

    /**
     * Waits until the instrument requests service, and serial polls it. A request that is already pending also ends the
     * wait. Other threads can use the bus during the wait.
     *
     * @return the status byte, in which bit 6 is set
     * @throws GpibException with EABO if no request comes within the timeout
     */
    public int waitForServiceRequest() throws GpibException {
        return session.awaitRequest(settings.timeout());
    }

    /**
     * Cancels the instrument's running calls and returns it to local. Later calls fail. Closing it again does nothing.
     *
     * @throws GpibException if the interface can no longer be reached
     */
    @Override
    public void close() throws GpibException {
        session.close();
    }

    /** {@return the instrument's VISA name} */
    @Override
    public String toString() {
        return resource().toString();
    }

    ReplyParser queryReply(String message) throws GpibException {
        return receive(MessageRequest.query(encode(message)));
    }

    private ReplyParser receive(MessageRequest request) throws GpibException {
        return new ReplyParser(resource(), session.exchange(request, settings), settings.eos());
    }

    private Bytes readAtMost(int count) throws GpibException {
        if (count < 1) {
            throw GpibException.badInput(
                    "A read of " + count + " bytes is not possible.", "Give a count of at least 1.");
        }
        return session.exchange(
                MessageRequest.read(),
                settings.with(settings.timeout(), settings.termination(), settings.eos(), OptionalInt.of(count)));
    }

    private void sendBlock(String command, Bytes payload) throws GpibException {
        session.exchange(
                MessageRequest.write(FileMessage.block(encode(command), payload, settings.termination())), settings);
    }

    private Instrument with(Timeout timeout, Termination termination, Eos eos) {
        return new Instrument(session, settings.with(timeout, termination, eos, settings.count()));
    }

    /**
     * Rejects characters above U+00FF. The JDK's encoder would replace them with question marks, which could turn a
     * command into a query.
     */
    private static Bytes encode(String message) throws GpibException {
        if (message.chars().anyMatch(character -> character > LAST_BYTE)) {
            throw GpibException.badInput(
                    "\"" + message + "\" has a character that does not fit in a byte.",
                    "Encode it as the instrument expects, and send the bytes.");
        }
        return Bytes.latin1(message);
    }
}

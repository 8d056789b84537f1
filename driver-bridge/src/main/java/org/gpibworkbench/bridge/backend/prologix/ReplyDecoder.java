package org.gpibworkbench.bridge.backend.prologix;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.ReadPreview;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.backend.adapter.ReadAheadBuffer;
import org.gpibworkbench.bridge.format.block.ReplyEndDetector;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/**
 * Separates one instrument's bytes from those that the adapter adds, and keeps them in a {@link ReadAheadBuffer}. They
 * arrive in read cycles, one for each {@code ++read}.
 *
 * <p>The only sign of EOI is a marker that the adapter appends, and the same value in the data is not escaped. A marker
 * is therefore withheld while it is the last byte received. It is data if more follows, and EOI if the cycle ends
 * there.
 */
final class ReplyDecoder {
    /**
     * The byte that marks EOI. It never occurs in ASCII text, and is no more common than any other value in binary
     * data.
     */
    static final int MARKER = 0xEF;

    private static final Bytes MARKER_BYTE = Bytes.of(MARKER);
    private static final Bytes MARKER_DIGITS = Bytes.latin1(Integer.toString(MARKER));
    private static final Bytes TIMEOUT_PADDING = Bytes.of(0);

    private final PrologixModel model;
    private final ReadAheadBuffer buffer = new ReadAheadBuffer();

    /** Collects decoded bytes, so that they reach the buffer in large pieces. */
    private final ByteArrayOutputStream decoded = new ByteArrayOutputStream();

    private ReplyEndDetector endDetector = new ReplyEndDetector();
    private ReadMode mode = ReadMode.TO_EOI;
    private CycleState cycle = CycleState.OVER;

    /** The last bytes received, while they could be the adapter's own. */
    private Bytes withheld = Bytes.EMPTY;

    /** Whether a whole cycle of silence has followed a marker inside a block. */
    private boolean stalled;

    ReplyDecoder(PrologixModel model) {
        this.model = model;
    }

    void beginCycle(ReadMode mode) {
        this.mode = mode;
        cycle = CycleState.SILENT;
    }

    void add(Bytes arrived) {
        for (int i = 0; i < arrived.length(); i++) {
            add(arrived.at(i));
        }
        flush();
    }

    /** Decides what the withheld bytes were. A marker that remains in doubt waits for the next cycle. */
    void endCycle(Ending ending) {
        if (withheld.equals(TIMEOUT_PADDING)) {
            withheld = Bytes.EMPTY;
        } else if (!endsInMarker() || (ending == Ending.TIMED_OUT && endsInDoubtfulDigits())) {
            releaseWithheld();
            flush();
        } else if (cycle == CycleState.STOPPED
                || (!endDetector.awaitsPayload() && (ending != Ending.MAYBE_ABORTED || endDetector.isPlain()))) {
            endMessage();
        } else if (cycle == CycleState.SILENT) {
            stalled = true;
        }
        cycle = CycleState.OVER;
    }

    /**
     * Ends a block that has been silent from a marker until the deadline, and so was shorter than its header stated.
     */
    void stopWaiting() {
        if (stalled) {
            endMessage();
        }
    }

    /**
     * Ends the message here. The end is not reported if an EOS byte has already ended the read that took the last byte.
     */
    void endMessage() {
        withheld = Bytes.EMPTY;
        stalled = false;
        if (size() > 0) {
            buffer.endMessage();
        }
        endDetector = new ReplyEndDetector();
    }

    /** Whether this cycle has delivered any of the instrument's bytes. */
    boolean hasReceivedData() {
        return cycle == CycleState.RECEIVING || cycle == CycleState.STOPPED;
    }

    /** Whether this cycle has delivered the stop byte, or a marker after terminated text or a whole block. */
    boolean isComplete() {
        return cycle == CycleState.STOPPED || (hasJustMarked() && endDetector.isComplete());
    }

    /** Whether this cycle has delivered a marker after text or a whole block. */
    boolean seemsComplete() {
        return hasJustMarked() && endDetector.isPlain();
    }

    /** Whether this cycle has delivered a marker that lies outside the stated length of any block. */
    boolean mayBeComplete() {
        return hasJustMarked() && !endDetector.awaitsPayload();
    }

    /** Whether this cycle has delivered text or a whole block up to an LF, and no marker yet. */
    boolean endsInLine() {
        return hasReceivedData() && withheld.isEmpty() && endDetector.isPlain() && endDetector.endsInLf();
    }

    boolean endsWithBlock() {
        return withheld.isEmpty() && endDetector.endsWithBlock();
    }

    boolean awaitsPayload() {
        return endDetector.awaitsPayload();
    }

    int size() {
        return buffer.size();
    }

    ReadPreview.Arrived peek() {
        return buffer.peek();
    }

    /** Whether enough has arrived to tell how a read ends. */
    boolean holdsResult(int limit, Eos eos) {
        boolean eoiMayFollow = (cycle != CycleState.OVER && mode.marksEoi()) || !withheld.isEmpty();
        return buffer.holdsEnd(limit, eos) || size() > limit || (size() == limit && !eoiMayFollow);
    }

    /** Removes the result of a read, if there is one yet. */
    Optional<Received> take(int limit, Eos eos) {
        return holdsResult(limit, eos) ? buffer.take(limit, eos) : Optional.empty();
    }

    /** Removes whatever has arrived, up to the limit. */
    Bytes takeUpTo(int limit) {
        return buffer.takeUpTo(limit);
    }

    void reportUnread(Address device, AdapterListener listener) {
        buffer.reportUnread(device, listener);
    }

    private void flush() {
        buffer.add(Bytes.wrap(decoded.toByteArray()));
        decoded.reset();
    }

    private void add(int value) {
        if (!withheld.isEmpty() && continuesDigits(value)) {
            withheld = MARKER_DIGITS.slice(0, withheld.length() + 1);
            return;
        }
        // EOI accompanies a data byte, so the first byte of a cycle cannot be the marker.
        boolean markerMayCome = mode.marksEoi() && (hasReceivedData() || withheld.equals(TIMEOUT_PADDING));
        releaseWithheld();
        if (markerMayCome && value == MARKER) {
            withheld = MARKER_BYTE;
        } else if (markerMayCome && value == MARKER_DIGITS.at(0) && model.sendsMarkerAsDigits()) {
            withheld = MARKER_DIGITS.slice(0, 1);
        } else if (value == 0 && model.padsTimeouts()) {
            withheld = TIMEOUT_PADDING;
        } else {
            append(value);
        }
    }

    private boolean continuesDigits(int value) {
        return withheld.at(0) == MARKER_DIGITS.at(0)
                && withheld.length() < MARKER_DIGITS.length()
                && value == MARKER_DIGITS.at(withheld.length());
    }

    private void releaseWithheld() {
        for (int i = 0; i < withheld.length(); i++) {
            append(withheld.at(i));
        }
        withheld = Bytes.EMPTY;
        stalled = false;
    }

    private void append(int value) {
        decoded.write(value);
        endDetector.accept(value);
        if (cycle != CycleState.OVER) {
            cycle = value == mode.stopByte().orElse(-1) ? CycleState.STOPPED : CycleState.RECEIVING;
        }
    }

    private boolean endsInMarker() {
        return withheld.equals(MARKER_BYTE) || withheld.equals(MARKER_DIGITS);
    }

    private boolean hasJustMarked() {
        return hasReceivedData() && endsInMarker();
    }

    /**
     * Returns whether the marker's digits could instead be the end of a number, because they follow text that has no
     * terminator. Binary data is very unlikely to end in those three bytes.
     */
    private boolean endsInDoubtfulDigits() {
        return withheld.equals(MARKER_DIGITS) && endDetector.isPlain() && !endDetector.isComplete();
    }

    /** What is known of why the adapter stopped reading. */
    enum Ending {
        /** The adapter stopped by itself, and so cannot have been cut off after a data byte. */
        FINISHED,
        /** The adapter went on waiting after the last byte, so that byte did not come with EOI. */
        TIMED_OUT,
        /** The sync query may have aborted the read. */
        MAYBE_ABORTED
    }

    private enum CycleState {
        SILENT,
        RECEIVING,
        /** The last byte is the one that the adapter was told to stop at. */
        STOPPED,
        OVER
    }
}

package org.gpibworkbench.bridge.backend.prologix;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.backend.adapter.ReadAheadBuffer;
import org.gpibworkbench.bridge.format.block.ReplyEndDetector;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/**
 * Separates one instrument's bytes from those that the adapter adds, and keeps them in a {@link ReadAheadBuffer}. They
 * arrive in rounds, one for each {@code ++read}.
 *
 * <p>The only sign of EOI is a marker that the adapter appends, and the same value in the data is not escaped. So a
 * marker is withheld while it is the last thing received: it is data if more follows, and EOI if the round ends there.
 */
final class ReplyDecoder {
    /** Never in ASCII text, and no commoner than any other value in binary data. */
    static final int MARKER = 0xEF;

    private static final Bytes MARKER_BYTE = Bytes.of(MARKER);
    private static final Bytes MARKER_DIGITS = Bytes.latin1(Integer.toString(MARKER));
    private static final Bytes TIMEOUT_PADDING = Bytes.of(0);

    private final PrologixModel model;
    private final ReadAheadBuffer buffer = new ReadAheadBuffer();

    /** Collects decoded bytes, so that they reach the buffer in large pieces. */
    private final ByteArrayOutputStream decoded = new ByteArrayOutputStream();

    private ReplyEndDetector shape = new ReplyEndDetector();
    private ReadMode mode = ReadMode.TO_EOI;
    private Round round = Round.OVER;

    /** The last bytes received, while they could be the adapter's own. */
    private Bytes withheld = Bytes.EMPTY;

    /** Whether a whole round of silence has followed a marker inside a block. */
    private boolean stalled;

    ReplyDecoder(PrologixModel model) {
        this.model = model;
    }

    void beginRound(ReadMode mode) {
        this.mode = mode;
        round = Round.SILENT;
    }

    void add(Bytes arrived) {
        for (int i = 0; i < arrived.length(); i++) {
            add(arrived.at(i));
        }
        flush();
    }

    /** Decides what the withheld bytes were. A marker that remains in doubt waits for the next round. */
    void endRound(Ending ending) {
        if (withheld.equals(TIMEOUT_PADDING)) {
            withheld = Bytes.EMPTY;
        } else if (!endsInMarker() || (ending == Ending.TIMED_OUT && endsInDoubtfulDigits())) {
            releaseWithheld();
            flush();
        } else if (round == Round.STOPPED
                || (!shape.awaitsPayload() && (ending != Ending.MAYBE_ABORTED || shape.isPlain()))) {
            endMessage();
        } else if (round == Round.SILENT) {
            stalled = true;
        }
        round = Round.OVER;
    }

    /** A block that has stayed silent after a marker until the deadline was shorter than it claimed to be. */
    void stopWaiting() {
        if (stalled) {
            endMessage();
        }
    }

    /** Ends the message here. If an EOS byte has already ended the read that took the last byte, nobody is told. */
    void endMessage() {
        withheld = Bytes.EMPTY;
        stalled = false;
        if (size() > 0) {
            buffer.endMessage();
        }
        shape = new ReplyEndDetector();
    }

    /** Whether this round has brought any of the instrument's bytes. */
    boolean hasHeard() {
        return round == Round.HEARD || round == Round.STOPPED;
    }

    /** Whether this round has brought the stop byte, or a marker after terminated text or a whole block. */
    boolean isComplete() {
        return round == Round.STOPPED || (hasJustMarked() && shape.isComplete());
    }

    /** Whether this round has brought a marker after text or a whole block. */
    boolean seemsComplete() {
        return hasJustMarked() && shape.isPlain();
    }

    /** Whether this round has brought a marker that no block's length claims as data. */
    boolean mayBeComplete() {
        return hasJustMarked() && !shape.awaitsPayload();
    }

    /** Whether this round has brought text or a whole block up to an LF, and no marker yet. */
    boolean endsInLine() {
        return hasHeard() && withheld.isEmpty() && shape.isPlain() && shape.endsInLf();
    }

    boolean endsWithBlock() {
        return withheld.isEmpty() && shape.endsWithBlock();
    }

    boolean awaitsPayload() {
        return shape.awaitsPayload();
    }

    int size() {
        return buffer.size();
    }

    /** Whether enough has arrived to tell how a read ends. */
    boolean holdsResult(int limit, Eos eos) {
        boolean eoiMayFollow = (round != Round.OVER && mode.marksEoi()) || !withheld.isEmpty();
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
        // EOI goes with a byte, so the first of a round cannot be its marker.
        boolean markerMayCome = mode.marksEoi() && (hasHeard() || withheld.equals(TIMEOUT_PADDING));
        releaseWithheld();
        if (markerMayCome && value == MARKER) {
            withheld = MARKER_BYTE;
        } else if (markerMayCome && value == MARKER_DIGITS.at(0) && model.spellsMarker()) {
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
        shape.accept(value);
        if (round != Round.OVER) {
            round = value == mode.stopByte().orElse(-1) ? Round.STOPPED : Round.HEARD;
        }
    }

    private boolean endsInMarker() {
        return withheld.equals(MARKER_BYTE) || withheld.equals(MARKER_DIGITS);
    }

    private boolean hasJustMarked() {
        return hasHeard() && endsInMarker();
    }

    /** Digits with no terminator before them may well be the end of a number. */
    private boolean endsInDoubtfulDigits() {
        return withheld.equals(MARKER_DIGITS) && !shape.isComplete();
    }

    /** What is known of why the adapter stopped reading. */
    enum Ending {
        /** It stopped by itself, and so cannot have been cut off after a data byte. */
        FINISHED,
        /** It went on waiting after the last byte, so that byte did not come with EOI. */
        TIMED_OUT,
        /** The fence may have cut it off. */
        MAYBE_ABORTED
    }

    private enum Round {
        SILENT,
        HEARD,
        /** The last byte is the one that the adapter was told to stop at. */
        STOPPED,
        OVER
    }
}

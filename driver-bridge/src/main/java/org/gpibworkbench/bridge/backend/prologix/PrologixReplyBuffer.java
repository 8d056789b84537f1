package org.gpibworkbench.bridge.backend.prologix;

import java.util.Optional;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/**
 * What one instrument has sent and nobody has read yet. It arrives in rounds, one for each {@code ++read}.
 *
 * <p>The only sign of EOI is a marker that the adapter appends, and the same value in the data is not escaped. So a
 * marker is withheld while it is the last thing received: it is data if more follows, and EOI if the round ends there.
 */
final class PrologixReplyBuffer {
    /** Never in ASCII text, and no commoner than any other value in binary data. */
    static final int MARKER = 0xEF;

    private static final Bytes MARKER_BYTE = Bytes.of(MARKER);
    private static final Bytes MARKER_DIGITS = Bytes.latin1(Integer.toString(MARKER));
    private static final Bytes TIMEOUT_PADDING = Bytes.of(0);

    private final PrologixModel model;
    private final ByteQueue data = new ByteQueue();
    private ReplyEndDetector shape = new ReplyEndDetector();
    private ReadMode mode = ReadMode.TO_EOI;
    private Round round = Round.OVER;

    /** The last bytes received, while they could be the adapter's own. */
    private Bytes withheld = Bytes.EMPTY;

    /** Whether a whole round of silence has followed a marker inside a block. */
    private boolean stalled;

    /** Whether the last byte of the data ends a message. */
    private boolean ended;

    /** How many bytes the read in progress has searched for its EOS byte. */
    private int searched;

    PrologixReplyBuffer(PrologixModel model) {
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
    }

    /** Decides what the withheld bytes were. A marker that remains in doubt waits for the next round. */
    void endRound(Ending ending) {
        if (withheld.equals(TIMEOUT_PADDING)) {
            withheld = Bytes.EMPTY;
        } else if (!endsInMarker() || (ending == Ending.TIMED_OUT && endsInDoubtfulDigits())) {
            releaseWithheld();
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
        ended = size() > 0;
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
        return data.size();
    }

    /** Whether enough has arrived to tell how a read ends. */
    boolean holdsResult(int limit, Eos eos) {
        boolean eoiMayFollow = (round != Round.OVER && mode.marksEoi()) || !withheld.isEmpty();
        return findEos(limit, eos) || ended || size() > limit || (size() == limit && !eoiMayFollow);
    }

    /** Removes the result of a read, if there is one yet. */
    Optional<Received> take(int limit, Eos eos) {
        if (findEos(limit, eos)) {
            return Optional.of(new Received(remove(searched + 1), true));
        } else if (!holdsResult(limit, eos)) {
            return Optional.empty();
        }
        boolean end = ended && size() <= limit;
        return Optional.of(new Received(remove(limit), end));
    }

    /** Removes what there is, up to the limit. */
    Bytes remove(int limit) {
        Bytes removed = data.remove(Math.min(limit, size()));
        searched = 0;
        ended &= size() > 0;
        return removed;
    }

    /** Advances {@link #searched} to the first EOS byte within the limit, and returns whether there is one. */
    private boolean findEos(int limit, Eos eos) {
        for (int max = Math.min(limit, size()); searched < max; searched++) {
            if (eos.endsRead(data.at(searched))) {
                return true;
            }
        }
        return false;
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
        data.add(value);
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

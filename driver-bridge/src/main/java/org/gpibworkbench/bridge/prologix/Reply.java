package org.gpibworkbench.bridge.prologix;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.portable.Adapter.Received;

/**
 * What one instrument has sent and nobody has read yet. It arrives in rounds, one for each {@code ++read}.
 *
 * <p>The only sign of EOI is a marker that the adapter appends, and the same value in the data is not escaped. So a
 * marker is withheld while it is the last byte: it is data if more follows, and EOI if the round ends there.
 */
final class Reply {
    /** Never in ASCII text, and no commoner than any other value in binary data. */
    static final int MARKER = 0xEF;

    private final Backlog data = new Backlog();
    private Shape shape = new Shape();
    private Tail tail = Tail.NOTHING;
    private Round round = Round.OVER;
    /** How many bytes the read in progress has searched for its EOS byte. */
    private int searched;

    void beginRound() {
        round = Round.SILENT;
    }

    void add(Bytes arrived) {
        for (int i = 0; i < arrived.length(); i++) {
            int value = arrived.at(i);
            if (tail != Tail.NOTHING) {
                append(MARKER);
            }
            // EOI goes with a byte, so the first of a round cannot be its marker.
            tail = value == MARKER && round == Round.HEARD ? Tail.MARKER : Tail.NOTHING;
            round = Round.HEARD;
            if (tail == Tail.NOTHING) {
                append(value);
            }
        }
    }

    /**
     * Decides what a last marker was. One that remains in doubt waits for the next round.
     *
     * @param ranOut whether the adapter had stopped by itself, and so cannot have been cut off after a data byte
     */
    void endRound(boolean ranOut) {
        if (tail == Tail.MARKER && !shape.awaitsPayload() && (ranOut || shape.isPlain())) {
            endMessage();
        } else if (tail == Tail.MARKER && round == Round.SILENT) {
            tail = Tail.STALLED_MARKER;
        }
        round = Round.OVER;
    }

    /** A block that has stayed silent after a marker until the deadline was shorter than it claimed to be. */
    void stopWaiting() {
        if (tail == Tail.STALLED_MARKER) {
            endMessage();
        }
    }

    /** Whether this round has brought a marker after text or a whole block. */
    boolean seemsComplete() {
        return round == Round.HEARD && tail == Tail.MARKER && shape.isPlain();
    }

    /** Whether this round has brought text or a whole block up to an LF, and no marker yet. */
    boolean endsInLine() {
        return round == Round.HEARD && tail == Tail.NOTHING && shape.isPlain() && shape.endsInLf();
    }

    int size() {
        return data.size();
    }

    /** Removes the result of a read, if enough has arrived to tell how that read ends. */
    Optional<Received> take(int limit, Eos eos) {
        for (int most = Math.min(limit, size()); searched < most; searched++) {
            if (eos.endsRead(data.at(searched))) {
                return Optional.of(new Received(remove(searched + 1), true));
            }
        }
        if (tail == Tail.EOI && size() <= limit) {
            return Optional.of(new Received(remove(limit), true));
        }
        boolean eoiMayFollow = round != Round.OVER || tail != Tail.NOTHING;
        return size() > limit || (size() == limit && !eoiMayFollow)
                ? Optional.of(new Received(remove(limit), false))
                : Optional.empty();
    }

    /** Removes what there is, up to the limit. */
    Bytes remove(int limit) {
        Bytes removed = data.remove(Math.min(limit, size()));
        searched = 0;
        if (tail == Tail.EOI && size() == 0) {
            tail = Tail.NOTHING;
        }
        return removed;
    }

    private void append(int value) {
        data.add(value);
        shape.accept(value);
    }

    /** If an EOS byte has already ended the read that took the last byte, there is nobody left to tell. */
    private void endMessage() {
        tail = size() > 0 ? Tail.EOI : Tail.NOTHING;
        shape = new Shape();
    }

    /** What comes after the bytes that are known to be data. */
    private enum Tail {
        NOTHING,
        MARKER,
        /** A marker inside a block, with a whole round of silence after it. */
        STALLED_MARKER,
        EOI
    }

    private enum Round {
        SILENT,
        HEARD,
        OVER
    }
}

package org.gpibworkbench.bridge.backend.enet;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/** The bytes that the box has read from one instrument and no caller has taken. The worker adds while a caller takes. */
final class EnetReadBuffer {
    private final Deque<Piece> pieces = new ArrayDeque<>();
    private int takenOfFirst;
    private int lastByte;

    synchronized boolean isEmpty() {
        return pieces.isEmpty();
    }

    synchronized int size() {
        return pieces.stream().mapToInt(piece -> piece.data().length()).sum() - takenOfFirst;
    }

    synchronized void add(Bytes data) {
        pieces.add(new Piece(data, End.NONE));
        lastByte = data.at(data.length() - 1);
    }

    /** Notes that the box ended a read, while it was looking for this EOS byte. It never says whether it saw EOI. */
    synchronized void addEnd(Eos sought) {
        pieces.add(new Piece(Bytes.EMPTY, sought.endsRead(lastByte) ? End.DOUBTFUL : End.CERTAIN));
    }

    /** Moves bytes into a reply until it has reached the limit or its end, or there are none left. */
    synchronized End moveTo(ByteArrayOutputStream reply, int limit, Eos eos) {
        boolean atEos = false;
        while (!pieces.isEmpty()) {
            Piece first = pieces.element();
            if (first.end() != End.NONE) {
                pieces.remove();
                return atEos ? End.CERTAIN : first.end();
            } else if (atEos || reply.size() == limit) {
                break;
            }
            Bytes data = first.data();
            int from = takenOfFirst;
            int most = from + Math.min(data.length() - from, limit - reply.size());
            while (takenOfFirst < most && !atEos) {
                atEos = eos.endsRead(data.at(takenOfFirst++));
            }
            reply.writeBytes(data.slice(from, takenOfFirst).toArray());
            if (takenOfFirst == data.length()) {
                pieces.remove();
                takenOfFirst = 0;
            }
        }
        return atEos ? End.CERTAIN : End.NONE;
    }

    enum End {
        NONE,
        /** The box stopped at a byte that does not end this read, and EOI may or may not have come with it. */
        DOUBTFUL,
        CERTAIN
    }

    private record Piece(Bytes data, End end) {}
}

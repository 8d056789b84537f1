package org.gpibworkbench.bridge.format.block;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.jspecify.annotations.Nullable;

/**
 * Scans a reply as it arrives, separates the payload of its binary blocks from the text around them, and compares each
 * header with what follows it. The result does not depend on how the reply is divided into pieces.
 *
 * <p>{@link BlockHeader.Format} lists the formats. A header is only a {@link BlockCandidate} at first. If it turns out
 * to be text, the bytes after it are scanned again.
 */
public final class BlockScanner {
    /** Some instruments send their terminator twice. */
    static final int MAX_TERMINATOR_LENGTH = 4;

    /** How much of the text before a header decides its {@link HeaderPosition}. */
    static final int LOOK_BACK = 64;

    private static final int ETX = 0x03;
    private static final int MAX_QUOTED = 80;
    private static final int MAX_KEPT_TEXT = 64 << 10;

    /** Binary data without a header could hold anything, so only its start is searched. */
    private static final int MAX_BINARY_PREFIX = 512;

    /** Bounds the rescanning, and so keeps the work on a reply linear. */
    private static final int MAX_FALSE_HEADERS = 256;

    private final Listener listener;
    private final Eos eos;
    private final Deque<Bytes> input = new ArrayDeque<>();

    /** The bytes since the start of the reply or the end of the last block. */
    private final StringBuilder text = new StringBuilder();

    private final StringBuilder headerText = new StringBuilder();

    private State state = State.TEXT;
    private HeaderPosition position = HeaderPosition.START;
    private @Nullable BlockCandidate candidate;
    private @Nullable BlockHeader header;
    private Optional<Problem> fault = Optional.empty();
    private Bytes start = Bytes.EMPTY;
    private long total;
    private long blockLength;
    private long blockReceived;
    private int blocks;
    private int falseHeaders;
    private boolean allText = true;
    private boolean binaryOutsideBlocks;
    private boolean heldLf;
    private boolean badChecksum;

    /** Creates a scanner. The EOS byte, if there is one, is accepted as a terminator in addition to CR, LF and ETX. */
    public BlockScanner(Listener listener, Eos eos) {
        this.listener = listener;
        this.eos = eos;
    }

    /** Scans the next piece of the reply. */
    public void accept(Bytes piece) throws IOException {
        total += piece.length();
        if (start.length() < MAX_QUOTED) {
            start = start.concat(piece.slice(0, Math.min(piece.length(), MAX_QUOTED - start.length())));
        }
        for (int i = 0; allText && i < piece.length(); i++) {
            allText = isText(piece.at(i));
        }
        scanNext(piece);
        drain();
    }

    /** Ends the reply, passes on any payload that was held back, and returns what was found. Call it once. */
    public Summary finish() throws IOException {
        while (state == State.HEADER || state == State.CANDIDATE) {
            if (state == State.HEADER) {
                reject(headerText.toString(), Bytes.EMPTY);
            } else {
                decide();
            }
            drain();
        }
        // If the block is text too, a comma and more text are probably the rest of a list whose length was announced
        // wrongly.
        if (state == State.TEXT && blocks > 0 && allText && text.toString().matches("(?s),\\s*\\S.*")) {
            beginExcess();
        }
        long missing = state == State.PAYLOAD ? blockLength - blockReceived : 0;
        if (state == State.PAYLOAD) {
            fault = Optional.of(BlockFaults.tooShort(header(), blockLength, blockReceived));
        } else if (state == State.EXCESS) {
            fault = Optional.of(BlockFaults.tooLong(header(), blockLength, blockReceived));
        }
        if (blocks == 0) {
            return new Summary(0, 0, allText, Optional.of(BlockFaults.noBlock(start)));
        } else if (allText && fault.isPresent()) {
            return new Summary(0, 0, true, Optional.of(BlockFaults.textOnly(start, fault.get())));
        }
        return new Summary(
                blocks,
                missing,
                allText,
                badChecksum && fault.isEmpty() ? Optional.of(BlockFaults.badChecksum()) : fault);
    }

    /** Returns what the bytes so far say about the end of the reply. */
    public Stage stage() {
        return switch (state) {
            case TEXT -> stageInText();
            case HEADER -> stageInHeader();
            case CANDIDATE -> stageInCandidate(Objects.requireNonNull(candidate));
            case PAYLOAD -> stageInPayload(allText);
            case OPEN_ENDED -> Stage.OPEN_ENDED;
            case EXCESS -> Stage.EXCESS;
            case RAW -> Stage.TEXT;
        };
    }

    /** Returns how many bytes can be read without passing the next point at which a block may end. */
    public OptionalLong needed() {
        if (state == State.CANDIDATE) {
            BlockCandidate held = Objects.requireNonNull(candidate);
            return held.nextLength()
                    .map(length -> OptionalLong.of(length - held.received()))
                    .orElse(OptionalLong.empty());
        }
        return state == State.PAYLOAD ? OptionalLong.of(blockLength - blockReceived) : OptionalLong.empty();
    }

    /** Returns how long the reply is up to the end of the current block, if that is known. */
    public OptionalLong announced() {
        OptionalLong needed = needed();
        return needed.isPresent() ? OptionalLong.of(total + needed.getAsLong()) : needed;
    }

    static boolean isText(int value) {
        return Escapes.isPrintable(value) || value == '\r' || value == '\n' || value == '\t';
    }

    private Stage stageInText() {
        if (blocks == 0) {
            return HeaderPosition.isPadding(text) ? Stage.PADDING : Stage.TEXT;
        } else if (text.isEmpty()) {
            return Stage.BLOCK_END;
        }
        return isSeparator(text.charAt(0)) ? Stage.TEXT : Stage.TERMINATOR;
    }

    private Stage stageInHeader() {
        return isText(headerText.charAt(headerText.length() - 1)) && position.isInText() ? Stage.TEXT : Stage.HEADER;
    }

    private Stage stageInCandidate(BlockCandidate held) {
        Optional<Long> matching = held.matchingLength();
        if (matching.isPresent() && held.isBlock()) {
            return matching.get() == held.received() ? Stage.BLOCK_END : Stage.TERMINATOR;
        } else if (held.header().isOpenEnded() && position.isUsual()) {
            return Stage.OPEN_ENDED;
        }
        return stageInPayload(held.isText());
    }

    private Stage stageInPayload(boolean isText) {
        if (position.isUsual()) {
            return isText ? Stage.POSSIBLE_BLOCK : Stage.BLOCK;
        }
        return isText && position.isInText() ? Stage.UNLIKELY_BLOCK : Stage.POSSIBLE_BLOCK;
    }

    private void drain() throws IOException {
        for (Bytes piece = input.poll(); piece != null; piece = input.poll()) {
            switch (state) {
                case TEXT -> scanText(piece);
                case HEADER -> scanHeader(piece);
                case CANDIDATE -> hold(piece);
                case PAYLOAD -> passPayload(piece);
                case OPEN_ENDED -> passOpenEnded(piece);
                case EXCESS -> pass(piece);
                case RAW -> {}
            }
        }
    }

    /** Puts bytes in front of the rest of the input. */
    private void scanNext(Bytes bytes) {
        if (!bytes.isEmpty()) {
            input.push(bytes);
        }
    }

    /** Returns the first bytes of a piece, and puts the others back. */
    private Bytes take(Bytes piece, long count) {
        int end = (int) Math.min(count, piece.length());
        scanNext(piece.slice(end, piece.length()));
        return piece.slice(0, end);
    }

    private void scanText(Bytes piece) throws IOException {
        int at = 0;
        while (at < piece.length() && state == State.TEXT) {
            char next = (char) piece.at(at++);
            if (!((next == '#' || next == '%') && beginHeader(next))) {
                addText(next);
            }
        }
        scanNext(piece.slice(at, piece.length()));
    }

    private boolean beginHeader(char mark) {
        Optional<HeaderPosition> found = falseHeaders < MAX_FALSE_HEADERS
                ? HeaderPosition.of(mark, lookBack(), binaryOutsideBlocks, blocks > 0)
                : Optional.empty();
        if (found.isPresent()) {
            position = found.get();
            headerText.setLength(0);
            headerText.append(mark);
            state = State.HEADER;
        }
        return found.isPresent();
    }

    private String lookBack() {
        return text.substring(Math.max(0, text.length() - LOOK_BACK));
    }

    private void addText(char next) throws IOException {
        text.append(next);
        if (blocks > 0) {
            boolean mayFollowBlock = isSeparator(text.charAt(0))
                    ? isText(next) || isTerminator(next)
                    : isTerminator(next) && text.length() <= MAX_TERMINATOR_LENGTH;
            if (!mayFollowBlock) {
                beginExcess();
            }
        } else if (binaryOutsideBlocks || !(isText(next) || HeaderPosition.isPadding(text))) {
            binaryOutsideBlocks = true;
            state = text.length() > MAX_BINARY_PREFIX ? State.RAW : State.TEXT;
        }
        if (text.length() > MAX_KEPT_TEXT) {
            // The first byte says whether a separator followed the last block.
            text.delete(1, text.length() - MAX_BINARY_PREFIX);
        }
    }

    private void scanHeader(Bytes piece) throws IOException {
        String written = headerText.append((char) take(piece, 1).at(0)).toString();
        if (BlockHeader.isIncomplete(written)) {
            return;
        }
        // Anywhere but in a Tektronix curve, #H starts a number in base 16.
        Optional<BlockHeader> parsed = BlockHeader.parse(written)
                .filter(found ->
                        found.format() != BlockHeader.Format.TEKTRONIX_HEX || HeaderPosition.isAfterCurve(lookBack()));
        if (parsed.isEmpty()) {
            reject(written, Bytes.EMPTY);
            return;
        }
        candidate = new BlockCandidate(parsed.get(), position, this::isTerminator);
        state = State.CANDIDATE;
        hold(Bytes.latin1(written.substring(parsed.get().text().length())));
    }

    private void hold(Bytes piece) throws IOException {
        BlockCandidate held = Objects.requireNonNull(candidate);
        held.add(take(piece, held.wanted()));
        if (held.wanted() == 0) {
            decide();
        }
    }

    private void decide() throws IOException {
        BlockCandidate held = Objects.requireNonNull(candidate);
        if (!held.isBlock()) {
            falseHeaders++;
            reject(held.header().text(), held.body());
            return;
        }
        blocks++;
        listener.beginBlock();
        header = held.header();
        text.setLength(0);
        blockReceived = 0;
        if (held.header().isOpenEnded()) {
            state = State.OPEN_ENDED;
            scanNext(held.body());
            return;
        }
        blockLength = held.matchingLength().orElse(held.header().lengths().get(0));
        passPayload(held.body());
    }

    /** Takes the header's first byte as text, and scans everything after it again. */
    private void reject(String written, Bytes body) throws IOException {
        scanNext(body);
        scanNext(Bytes.latin1(written.substring(1)));
        state = State.TEXT;
        addText(written.charAt(0));
    }

    private void passPayload(Bytes piece) throws IOException {
        Bytes body = take(piece, blockLength - blockReceived);
        if (header().hasChecksum()) {
            // A block that has a checksum is short enough to have been buffered, so this is the whole block.
            TektronixBlock block = TektronixBlock.decode(header(), body);
            badChecksum |= !block.isIntact();
            blockReceived = body.length();
            listener.payload(block.data());
        } else {
            pass(body);
        }
        state = blockReceived == blockLength ? State.TEXT : State.PAYLOAD;
    }

    /** Passes on the payload of an open-ended block. A final LF is held back, because it may be the terminator. */
    private void passOpenEnded(Bytes piece) throws IOException {
        if (heldLf) {
            pass(Bytes.of('\n'));
        }
        heldLf = header().format() == BlockHeader.Format.INDEFINITE && piece.at(piece.length() - 1) == '\n';
        pass(piece.slice(0, piece.length() - (heldLf ? 1 : 0)));
    }

    /** Bytes beyond the announced length are passed on as payload, so that a wrong length loses no data. */
    private void beginExcess() throws IOException {
        state = State.EXCESS;
        pass(Bytes.latin1(text.toString()));
    }

    private void pass(Bytes payload) throws IOException {
        blockReceived += payload.length();
        if (!payload.isEmpty()) {
            listener.payload(payload);
        }
    }

    private BlockHeader header() {
        return Objects.requireNonNull(header);
    }

    private boolean isTerminator(int value) {
        return value == '\n' || value == '\r' || value == ETX || eos.endsRead(value);
    }

    private static boolean isSeparator(char value) {
        return value == ',' || value == ';';
    }

    /** Receives the payload of each block in turn, in pieces. */
    public interface Listener {
        Listener NONE = piece -> {};

        void payload(Bytes piece) throws IOException;

        default void beginBlock() {}
    }

    /**
     * The result of scanning a whole reply.
     *
     * @param missing how many bytes are missing from the last block
     * @param isText whether every byte of the reply is printable or a line end
     * @param fault why the payload cannot be trusted. It is always present if the reply has no block
     */
    public record Summary(int blocks, long missing, boolean isText, Optional<Problem> fault) {}

    /** The part of the reply to which the most recent byte belongs. */
    public enum Stage {
        /** Nothing has arrived, or only stray bytes such as the terminator of an earlier reply. */
        PADDING,
        /** Outside any block. */
        TEXT,
        /** In a header, whose length bytes may have any value. */
        HEADER,
        /** After a header in the middle of a sentence, with only text since, as in {@code Unit #3478}. */
        UNLIKELY_BLOCK,
        /** In what may be an unfinished block, or may be a whole reply. */
        POSSIBLE_BLOCK,
        /** In a block that has not reached its length. */
        BLOCK,
        /** In a block that only EOI ends. */
        OPEN_ENDED,
        /** At the last byte of a block. */
        BLOCK_END,
        /** In the terminator after a block. */
        TERMINATOR,
        /** Beyond the announced length of a block. */
        EXCESS
    }

    private enum State {
        TEXT,
        HEADER,
        CANDIDATE,
        PAYLOAD,
        OPEN_ENDED,
        EXCESS,
        RAW
    }
}

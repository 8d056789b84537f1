package org.gpibworkbench.bridge.format.block;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;

/** A header and the bytes after it, which are buffered until they show whether this is a block, and how long it is. */
final class BlockCandidate {
    /** The longest block that is buffered. This covers every format that has a checksum or two possible lengths. */
    private static final int MAX_HELD = 1 << 17;

    private static final int OPEN_ENDED_SAMPLE = 256;

    /** Ordinary text often matches a one-digit length by chance, as {@code Rev #15 beta} does. */
    private static final int MIN_CONVINCING_LENGTH = 10;

    private static final Pattern REST_OF_SENTENCE = Pattern.compile("[\\d\\s,;:.)/'\"]|-\\D|$");
    private static final Pattern REST_OF_WORD = Pattern.compile("[A-Za-z]{2}");
    private static final Pattern LATER_HEADER = Pattern.compile("[\\p{Print}\\s]{0,256}?[\\s,;]#[\\dA(]");
    private static final Pattern NEXT_FIELD = Pattern.compile("(?s)[,;](#A.*|[\\p{Print}\\s]{0,64})");

    private final BlockHeader header;
    private final HeaderPosition position;
    private final IntPredicate isTerminator;
    private final StringBuilder body = new StringBuilder();
    private boolean isText;

    BlockCandidate(BlockHeader header, HeaderPosition position, IntPredicate isTerminator) {
        this.header = header;
        this.position = position;
        this.isTerminator = isTerminator;
        this.isText = header.text().chars().allMatch(BlockScanner::isText);
    }

    BlockHeader header() {
        return header;
    }

    Bytes body() {
        return Bytes.latin1(body.toString());
    }

    int received() {
        return body.length();
    }

    boolean isText() {
        return isText;
    }

    /** Returns how many more bytes are needed for a decision. The byte after a block shows whether it ended there. */
    int wanted() {
        if (header.isOpenEnded()) {
            return isIndefiniteAtStart() ? 0 : OPEN_ENDED_SAMPLE - body.length();
        }
        return header.maxLength() > MAX_HELD ? 0 : (int) header.maxLength() + 1 - body.length();
    }

    void add(Bytes bytes) {
        String text = bytes.toLatin1();
        isText = isText && text.chars().allMatch(BlockScanner::isText);
        body.append(text);
    }

    /** Returns the announced length that agrees with what has arrived. */
    Optional<Long> matchingLength() {
        return header.lengths().stream().filter(this::endsAt).findFirst();
    }

    /** Returns the shortest announced length that has not been reached yet. */
    Optional<Long> nextLength() {
        return header.lengths().stream()
                .filter(length -> length > body.length())
                .min(Long::compare);
    }

    /**
     * Returns whether this is a block. Call it once no more bytes are {@linkplain #wanted wanted} or the reply has
     * ended.
     */
    boolean isBlock() {
        if (header.isOpenEnded()) {
            return isOpenEndedBlock();
        } else if (position == HeaderPosition.START || header.maxLength() > MAX_HELD) {
            return true;
        }
        return matchingLength()
                .map(this::isConvincing)
                .orElseGet(() -> position == HeaderPosition.FIELD && !isText && !startsWith(LATER_HEADER));
    }

    private boolean isOpenEndedBlock() {
        if (header.format() == BlockHeader.Format.HP_INDEFINITE && isText) {
            return position == HeaderPosition.START && !startsWith(REST_OF_WORD);
        }
        return switch (position) {
            case START -> true;
            case FIELD -> !startsWith(LATER_HEADER) && !(isText && startsWith(REST_OF_SENTENCE));
            case SENTENCE -> !startsWith(LATER_HEADER) && !isText && !startsWith(REST_OF_SENTENCE);
            case WORD, BINARY -> false;
        };
    }

    private boolean isConvincing(long length) {
        return length >= MIN_CONVINCING_LENGTH
                || switch (position) {
                    case START -> true;
                    case FIELD, SENTENCE -> !isText || !startsWith(REST_OF_SENTENCE);
                    case WORD -> !isText;
                    case BINARY -> length > 1;
                };
    }

    private boolean endsAt(long length) {
        if (length > body.length()) {
            return false;
        }
        String rest = body.substring((int) length);
        return (rest.length() <= BlockScanner.MAX_TERMINATOR_LENGTH
                        && rest.chars().allMatch(isTerminator))
                || NEXT_FIELD.matcher(rest).matches();
    }

    private boolean isIndefiniteAtStart() {
        return header.format() == BlockHeader.Format.INDEFINITE && position == HeaderPosition.START;
    }

    private boolean startsWith(Pattern pattern) {
        return pattern.matcher(body).lookingAt();
    }
}

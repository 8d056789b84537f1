package org.gpibworkbench.bridge.testing.vxi11;

import java.util.Arrays;
import java.util.Optional;

/** The procedures of the core channel. */
public enum CoreProcedure {
    CREATE_LINK(10, 4),
    WRITE(11, 2),
    READ(12, 3),
    READSTB(13, 2),
    TRIGGER(14, 1),
    CLEAR(15, 1),
    REMOTE(16, 1),
    LOCAL(17, 1),
    LOCK(18, 1),
    UNLOCK(19, 1),
    ENABLE_SRQ(20, 1),
    DOCMD(22, 2),
    DESTROY_LINK(23, 1),
    CREATE_INTR_CHAN(25, 1),
    DESTROY_INTR_CHAN(26, 1);

    private final int number;
    private final int resultWords;

    CoreProcedure(int number, int resultWords) {
        this.number = number;
        this.resultWords = resultWords;
    }

    static Optional<CoreProcedure> of(int number) {
        return Arrays.stream(values()).filter(each -> each.number == number).findFirst();
    }

    /** A failed call still has every field of its results. */
    byte[] failure(int error) {
        return Arrays.copyOf(Words.of(error), 4 * resultWords);
    }

    boolean isOneOfTheSix() {
        return switch (this) {
            case CREATE_LINK, WRITE, READ, READSTB, CLEAR, DESTROY_LINK -> true;
            default -> false;
        };
    }
}

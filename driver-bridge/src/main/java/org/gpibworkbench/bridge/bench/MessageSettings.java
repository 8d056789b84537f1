package org.gpibworkbench.bridge.bench;

import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * How to talk to one instrument.
 *
 * @param timeout for a write, and again for a whole reply
 * @param eos the byte that ends a read besides EOI, or {@link Eos#OFF}
 * @param count the most bytes to read, at least 1; empty to read to the end
 */
public record MessageSettings(Timeout timeout, Termination termination, Eos eos, OptionalInt count) {
    public static final MessageSettings DEFAULT =
            new MessageSettings(Timeout.T10S, Termination.LF, Eos.OFF, OptionalInt.empty());

    public MessageSettings {
        if (count.orElse(1) < 1) {
            throw new IllegalArgumentException("A read needs a count of at least 1");
        }
    }
}

package org.gpibworkbench.bridge.testing.vxi11;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;

/** The abort channel, which ends the call that a link is running. */
final class AbortProgram extends Program {
    private final LinkTable links;

    AbortProgram(LinkTable links, Consumer<String> violation) {
        super(0x0607B0, 1, violation);
        this.links = links;
    }

    @Override
    Optional<byte[]> run(int procedure, ByteBuffer arguments) {
        if (procedure != 1) {
            return Optional.empty();
        }
        try {
            links.get(arguments.getInt()).abort();
            return Optional.of(Words.of(0));
        } catch (Fault fault) {
            return Optional.of(Words.of(fault.error));
        }
    }
}

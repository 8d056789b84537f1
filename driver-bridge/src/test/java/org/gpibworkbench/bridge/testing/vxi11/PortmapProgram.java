package org.gpibworkbench.bridge.testing.vxi11;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;

/** A portmapper that knows the core channel alone, and takes no registrations. */
final class PortmapProgram extends Program {
    private static final int TCP = 6;

    private final int corePort;

    PortmapProgram(int corePort, Consumer<String> violation) {
        super(100_000, 2, violation);
        this.corePort = corePort;
    }

    @Override
    Optional<byte[]> run(int procedure, ByteBuffer arguments) {
        return switch (procedure) {
            case 1, 2 -> {
                namesCore(arguments);
                yield Optional.of(Words.of(0));
            }
            case 3 -> Optional.of(Words.of(namesCore(arguments) ? corePort : 0));
            case 4 -> Optional.of(Words.of(1, CoreProgram.NUMBER, 1, TCP, corePort, 0));
            default -> Optional.empty();
        };
    }

    private static boolean namesCore(ByteBuffer mapping) {
        int program = mapping.getInt();
        int version = mapping.getInt();
        int protocol = mapping.getInt();
        mapping.getInt();
        return program == CoreProgram.NUMBER && version == 1 && protocol == TCP;
    }
}

package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.Optional;

/** How an interface reaches its bus. */
public sealed interface Connection {
    /** The word for this kind of connection, in the file and on the command line. */
    String type();

    /**
     * A board of an installed driver.
     *
     * @param board the driver's own number for the board
     * @param library the driver's shared library, or empty to look in the usual places
     */
    record Native(int board, Optional<Path> library) implements Connection {
        public static final String TYPE = "native";
        public static final int MAX_BOARD = 99;

        public Native {
            if (board < 0 || board > MAX_BOARD) {
                throw new IllegalArgumentException("Not a board number: " + board);
            }
            library = library.map(Path::toAbsolutePath);
        }

        @Override
        public String type() {
            return TYPE;
        }
    }

    /** A simulated bench. */
    record Simulator() implements Connection {
        public static final String TYPE = "simulator";

        @Override
        public String type() {
            return TYPE;
        }
    }
}

package org.gpibworkbench.bridge.backend.process;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/** Keeps a library that aborts from leaving a core file in the user's folder, which no JVM option can do. */
final class CoreDumps {
    private static final int RLIMIT_CORE = 4;

    private CoreDumps() {}

    /** Turns core dumps off for this process. */
    static void disable() {
        if (!Platform.isWindows()) {
            long[] softAndHardLimit = {0, 0};
            NativeLibrary.getProcess().getFunction("setrlimit").invokeInt(new Object[] {RLIMIT_CORE, softAndHardLimit});
        }
    }
}

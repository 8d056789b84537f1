package org.gpibworkbench.bridge.backend.ni488;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import java.nio.file.Path;
import java.util.Map;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.jspecify.annotations.Nullable;

/** A loaded library. Each function is looked up when it is needed, so a missing one fails only its own calls. */
final class SharedLibrary {
    /** RTLD_LAZY without JNA's usual RTLD_GLOBAL: two GPIB libraries export the same names. */
    private static final int KEEP_SYMBOLS_LOCAL = 1;

    private final NativeLibrary library;

    private SharedLibrary(NativeLibrary library) {
        this.library = library;
    }

    static SharedLibrary open(Path file) throws GpibException {
        LoadProblems.check(file);
        Map<String, Integer> options = switch (OperatingSystem.current()) {
            case WINDOWS -> Map.of(Library.OPTION_CALLING_CONVENTION, Function.ALT_CONVENTION); // stdcall
            case LINUX -> Map.of(Library.OPTION_OPEN_FLAGS, KEEP_SYMBOLS_LOCAL);
            case MACOS -> Map.of();
        };
        try {
            return new SharedLibrary(NativeLibrary.getInstance(file.toString(), options));
        } catch (UnsatisfiedLinkError e) {
            throw LoadProblems.notLoaded(file, String.valueOf(e.getMessage()));
        }
    }

    boolean exports(String symbol) {
        try {
            library.getFunction(symbol);
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    /** Calls a function that returns 32 bits, or one whose result the caller ignores. */
    int call(String symbol, @Nullable Object... arguments) {
        if (!exports(symbol)) {
            throw new MissingFunctionException(symbol);
        }
        return library.getFunction(symbol).invokeInt(arguments);
    }

    /** The library lacks a function that was called. */
    static final class MissingFunctionException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        MissingFunctionException(String symbol) {
            super("This library has no " + symbol + " function.");
        }
    }
}

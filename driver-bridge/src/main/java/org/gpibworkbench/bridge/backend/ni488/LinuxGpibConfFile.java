package org.gpibworkbench.bridge.backend.ni488;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.ErrorCode;

/** Asks linux-gpib about the state of its configuration file. */
final class LinuxGpibConfFile {
    /** No entry can have this name. Opening a real entry could send that entry's init-string to its device. */
    private static final String NO_SUCH_NAME = "";

    private final NativeBinding binding;

    LinuxGpibConfFile(NativeBinding binding) {
        this.binding = binding;
    }

    /** Makes the library read the file without naming a board, and returns whether it succeeded. */
    boolean read() {
        Result lookUp = binding.run(Call.ibfind(NO_SUCH_NAME));
        // An unknown name gives EARG, or before 4.3.7 EDVR with no errno.
        return !lookUp.failedWith(ErrorCode.ECNF) && !(lookUp.failedWith(ErrorCode.EDVR) && lookUp.count() != 0);
    }

    /** Explains why the library does not know a board, given the ibcnt that came with the error. */
    Result explainUnknownBoard(int board, int errno) {
        if (read()) {
            return Result.failure(
                    ErrorCode.ENEB,
                    "gpib.conf has no interface with minor = " + board + ". Add one, then run gpib_config as root.");
        }
        String detail;
        if (errno == SystemError.ENOENT.code()) {
            detail = "There is no gpib.conf. Create it in /etc or /usr/local/etc, or name it in IB_CONFIG.";
        } else if (errno == SystemError.EACCES.code()) {
            detail = "You do not have permission to read gpib.conf. Make it readable by everyone.";
        } else {
            detail = "gpib.conf has a mistake in it, so linux-gpib rejects the whole file.";
        }
        return Result.failure(ErrorCode.ECNF, detail);
    }
}

package org.gpibworkbench.bridge.backend.ni488;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.ErrorCode;

/** What ibcnt holds after EDVR: an errno from linux-gpib, or a status code from NI. */
public enum SystemError {
    EPERM(1, "The kernel refused the request. Install the library and the kernel drivers from the same release."),
    ENOENT(
            2,
            "The board has no /dev/gpib device, so its kernel driver is not loaded."
                    + " Plug the adapter in, or load the driver with modprobe. gpibctl doctor checks whether"
                    + " this kernel has it."),
    EINTR(4, "A signal interrupted the call. Try again."),
    EIO(5, "The adapter reported an input/output error. Check its cable, or unplug it and plug it in again."),
    EACCES(
            13,
            "You do not have permission to open the board's /dev/gpib device."
                    + " Join the group that owns it (the gpib group, if there is one), then log in again."
                    + " gpibctl doctor gives the commands for this system."),
    ENODEV(19, "The board has not been set up. Plug the adapter in, then run gpib_config as root."),
    EINVAL(22, "The board is offline. Check that the adapter is plugged in, then run gpib_config as root."),
    ENOTTY(25, "The library and the kernel driver do not match. Install both from the same release."),
    NI_UNASSIGNED(0xE014002C, "No interface has this board number. Check the number in NI's configuration utility."),
    NI_OUT_OF_RANGE(0xE0140025, "The board number is out of range. Check it in NI's configuration utility."),
    NI_UNPLUGGED(0xE1080080, "The interface was unplugged. Plug it in again."),
    NI_UNPLUGGED_IN_USE(0xE1080081, "The interface was unplugged while in use. Plug it in again."),
    NI_UNREACHABLE(0xE1060075, "The GPIB-ENET/100 cannot be reached. Check its power, network cable and address."),
    NI_LINK_LOST(0xE1060078, "The link to the GPIB-ENET/100 was lost. Check its power and network cable.");

    private final int code;
    private final String explanation;

    SystemError(int code, String explanation) {
        this.code = code;
        this.explanation = explanation;
    }

    /** The error behind a result, if that is EDVR with a code that is known for this flavour. */
    public static Optional<SystemError> of(Result result, LibraryFlavour flavour) {
        return Arrays.stream(values())
                .filter(error -> result.failedWith(ErrorCode.EDVR) && error.code == result.count())
                .filter(error -> error.isErrno() == (flavour == LibraryFlavour.LINUX_GPIB))
                .findFirst();
    }

    /** Returns the cause of an EDVR and its remedy, or just the code if it is unknown. */
    static String explain(Result result, LibraryFlavour flavour) {
        return of(result, flavour).map(error -> error.explanation).orElseGet(() -> {
            String form =
                    flavour == LibraryFlavour.LINUX_GPIB ? "The system's errno is %d." : "The driver's code is 0x%08X.";
            return result.count() == 0 ? "" : String.format(Locale.ROOT, form, result.count());
        });
    }

    /** Returns whether this error may only mean that the board does not exist. */
    public boolean suggestsNoBoard() {
        return this == ENOENT || this == ENODEV || this == NI_UNASSIGNED || this == NI_OUT_OF_RANGE;
    }

    int code() {
        return code;
    }

    private boolean isErrno() {
        return code > 0;
    }
}

package org.gpibworkbench.bridge.gpib;

import java.util.Arrays;
import java.util.Optional;

/** The values of {@code iberr}, each with its meaning and its usual remedy. */
public enum ErrorCode {
    EDVR(
            0,
            "The driver or the operating system failed.",
            "Check that the adapter is powered and connected, and that any driver it needs is set up."),
    ECIC(
            1,
            "The board is not the controller in charge.",
            "Make it the system controller, or have the other controller pass control to it."),
    ENOL(
            2,
            "Nothing is listening at that address.",
            "Check the instrument's power, cable and address, or scan the bus to see what is there."),
    EADR(
            3,
            "The board is not addressed for this transfer.",
            "Address it as talker before a write and as listener before a read."),
    EARG(4, "The driver refused an argument.", "Check the address, timeout and options."),
    ESAC(
            5,
            "The board is not the system controller.",
            "Turn on System controller in the interface's settings, if no other computer controls this bus."),
    EABO(
            6,
            "The transfer was stopped before it finished.",
            "Check the command and its termination, or allow more time."),
    ENEB(7, "The board is not there.", "Plug the adapter in and check its number in the driver's settings."),
    EDMA(8, "A DMA transfer failed.", "Turn DMA off in the driver's settings."),
    EOIP(10, "An asynchronous transfer is still running.", "Wait for it to finish, or stop it."),
    ECAP(11, "The adapter or its driver cannot do this.", "Do without that feature, or use an adapter that has it."),
    EFSO(12, "A file could not be read or written.", "Check its path, its permissions and the free space."),
    EBUS(
            14,
            "No device accepted the command bytes.",
            "Check the cable, switch on at least two thirds of the instruments, and restart any that has hung."),
    ESTB(
            15,
            "Serial poll replies were lost because their queue was full.",
            "Poll more often, or turn autopolling off."),
    ESRQ(
            16,
            "SRQ is stuck on.",
            "Serial poll every instrument, or unplug them one at a time to find the one that asserts SRQ."),
    ECNF(17, "linux-gpib could not read gpib.conf.", "Correct gpib.conf, then run gpib_config."),
    ETAB(
            20,
            "More listeners were found than the limit allows, or no device was requesting service.",
            "Allow more results, or add the missing device to the list."),
    ELCK(21, "Another program has locked the interface.", "Wait for that program to finish, or close it."),
    EARM(22, "The ibnotify callback could not be rearmed.", "Return a valid mask from the callback."),
    EHDL(23, "The handle is closed or of the wrong kind for this call.", "Open the board or device again."),
    WCFG(24, "The driver warns about its configuration.", "Review the interface's settings in the driver."),
    EWIP(26, "Another wait is already running on this handle.", "Run only one wait at a time on each handle."),
    ERST(27, "The interface was reset during a wait.", "Start the wait again."),
    EPWR(
            28,
            "The interface lost power.",
            "Plug it in again, and keep the computer from sleeping during a measurement.");

    private final int number;
    private final String meaning;
    private final String remedy;

    ErrorCode(int number, String meaning, String remedy) {
        this.number = number;
        this.meaning = meaning;
        this.remedy = remedy;
    }

    /** Returns the error with this number, if there is one. */
    public static Optional<ErrorCode> of(int number) {
        return Arrays.stream(values()).filter(code -> code.number == number).findFirst();
    }

    /** Returns the error's value in {@code iberr}. */
    public int number() {
        return number;
    }

    /** Returns what went wrong, as a sentence. */
    public String meaning() {
        return meaning;
    }

    /** Returns what to try, as a sentence. */
    public String remedy() {
        return remedy;
    }
}

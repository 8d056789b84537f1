package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.check.CheckSequence;
import org.gpibworkbench.bridge.backend.check.DeviceAccess;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.config.gpibconf.ConfReview;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.format.text.ShellWords;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.HostMachine;

/**
 * Checks the steps that linux-gpib takes to open a board. The library's result shows which step failed, and the
 * machine's files show why.
 */
record LinuxGpibChecks(HostMachine machine, Path library, int minor, Result answer) {
    /** Where sudo looks for programs. */
    private static final String SYSTEM_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";

    void addTo(CheckSequence sequence) throws GpibException {
        sequence.check("gpib.conf is in order", this::conf);
        sequence.check("The USB adapter is ready", this::usb);
        sequence.check("gpib.conf has this board", this::listed);
        sequence.check("The kernel module is loaded", this::module);
        sequence.check("You may open the device", this::permission);
        sequence.check("The board is online", this::online);
    }

    private Finding conf() throws GpibException {
        List<Path> files = confFiles();
        if (!answer.failedWith(ErrorCode.ECNF)) {
            return Finding.passed(files.isEmpty() ? "" : files.get(0).toString());
        } else if (files.isEmpty()) {
            String wanted = confPlaces().get(0).toString();
            return Finding.failed(
                            Diagnosis.NO_GPIB_CONF,
                            "The library found no file, and there is none at "
                                    + confPlaces().stream().map(Path::toString).collect(Collectors.joining(" or "))
                                    + ".",
                            "Create the file with an interface block for your adapter. If you have added the"
                                    + " interface to GPIB Workbench with its board type, this command creates it:")
                    .withCommand("gpibctl export --format gpib.conf | sudo tee " + ShellWords.quote(wanted));
        }
        for (Path file : files) {
            Optional<String> error = ConfReview.of(file).error();
            if (error.isPresent()) {
                return Finding.failed(
                                Diagnosis.BAD_GPIB_CONF,
                                "linux-gpib rejects " + file + ". " + error.get(),
                                "Correct that line. One error makes the whole file unusable.")
                        .withCommand("sudoedit " + ShellWords.quote(file.toString()));
            }
        }
        return Finding.failed(
                Diagnosis.BAD_GPIB_CONF,
                answer.detail() + " No error could be found in " + files.get(0) + ".",
                "The library may have been built to read another file. Name this one in the variable IB_CONFIG.");
    }

    private Finding usb() {
        List<LinuxGpibUsbAdapter> adapters = LinuxGpibUsbAdapter.pluggedInto(machine);
        if (adapters.isEmpty()) {
            return Finding.skipped("None of the known USB adapters is plugged in.");
        }
        Optional<LinuxGpibUsbAdapter> withoutFirmware =
                adapters.stream().filter(LinuxGpibUsbAdapter::needsFirmware).findFirst();
        Map<Integer, String> types = boardTypes();
        Optional<LinuxGpibUsbAdapter> unconfigured = adapters.stream()
                .filter(adapter -> !types.containsValue(adapter.boardType()))
                .findFirst();
        if (!answer.failed() || is(SystemError.EACCES)) {
            return Finding.passed(
                    adapters.stream().map(LinuxGpibUsbAdapter::toString).collect(Collectors.joining(", ")));
        } else if (withoutFirmware.isPresent()) {
            return Finding.failed(
                    Diagnosis.NO_FIRMWARE,
                    withoutFirmware.get() + " is plugged in, but its USB ID shows that its firmware is not loaded.",
                    withoutFirmware.get().firmwareAdvice());
        } else if (unconfigured.isPresent() && types.containsKey(minor)) {
            return withSetUpCommand(Finding.failed(
                    Diagnosis.WRONG_BOARD_TYPE,
                    unconfigured.get() + " is plugged in, but gpib.conf gives minor " + minor + " the board_type \""
                            + types.get(minor) + "\".",
                    "Change that to \"" + unconfigured.get().boardType() + "\", then set the board up again:"));
        }
        return Finding.passed(adapters.get(0).toString());
    }

    private Finding listed() {
        return answer.failedWith(ErrorCode.ENEB)
                ? withSetUpCommand(Finding.failed(
                        Diagnosis.NO_BOARD,
                        "gpib.conf has no interface with minor = " + minor + ".",
                        "Add an interface block for it, then set the board up:"))
                : Finding.passed("");
    }

    private Finding module() {
        if (!is(SystemError.ENOENT)) {
            return Finding.passed("");
        }
        String module = switch (boardTypes().getOrDefault(minor, "")) {
            case "ni_usb_b" -> "ni_usb_gpib";
            case "agilent_82357a" -> "agilent_82357a";
            default -> KernelModules.CORE;
        };
        return new KernelModules(machine).whyMissing(node(), module);
    }

    private Finding permission() {
        return is(SystemError.EACCES) ? new DeviceAccess(machine, node()).whyDenied("gpib") : Finding.passed(node());
    }

    private Finding online() {
        if (is(SystemError.ENODEV)) {
            return withSetUpCommand(Finding.failed(
                    Diagnosis.GPIB_CONFIG_NOT_RUN,
                    node() + " exists, but has been given no board type (ENODEV).",
                    "Plug the adapter in, and set the board up. That lasts until the next restart."));
        } else if (is(SystemError.EINVAL)) {
            return withSetUpCommand(Finding.failed(
                    Diagnosis.BOARD_OFFLINE,
                    node() + " has a board type, but its board is not running (EINVAL).",
                    "Check that the adapter is plugged in, and set the board up again:"));
        }
        return answer.failed() ? Finding.skipped("The library does not report this.") : Finding.passed("");
    }

    /**
     * Returns the possible locations of gpib.conf, the likeliest first. The location is compiled into the library and
     * no call reports it, so the library's own folder is the best hint.
     */
    private List<Path> confPlaces() {
        Path packaged = machine.file("/etc/gpib.conf");
        Path local = machine.file("/usr/local/etc/gpib.conf");
        return machine.variable("IB_CONFIG")
                .map(named -> List.of(Path.of(named)))
                .orElse(
                        library.startsWith(machine.file("/usr/local"))
                                ? List.of(local, packaged)
                                : List.of(packaged, local));
    }

    private List<Path> confFiles() {
        return confPlaces().stream().filter(Files::exists).toList();
    }

    private Map<Integer, String> boardTypes() {
        List<Path> files = confFiles();
        try {
            return files.isEmpty() ? Map.of() : ConfReview.of(files.get(0)).boardTypes();
        } catch (GpibException unreadable) {
            return Map.of();
        }
    }

    private boolean is(SystemError error) {
        return SystemError.of(answer, LibraryFlavour.LINUX_GPIB).equals(Optional.of(error));
    }

    private String node() {
        return "/dev/gpib" + minor;
    }

    /** Distributions package gpib_config apart from the library, so it may be missing. */
    private Finding withSetUpCommand(Finding finding) {
        boolean installed = Stream.of((machine.variable("PATH").orElse("") + ":" + SYSTEM_PATH).split(":"))
                .anyMatch(folder -> folder.startsWith("/") && Files.exists(machine.file(folder + "/gpib_config")));
        String advice = "gpib_config was not found, so install linux-gpib's tools first. Debian and Ubuntu have them in"
                + " the packages libgpib-bin and gpib-user-tools. ";
        return (installed ? finding : finding.withFix(advice + finding.fix()))
                .withCommand("sudo gpib_config --minor " + minor);
    }
}

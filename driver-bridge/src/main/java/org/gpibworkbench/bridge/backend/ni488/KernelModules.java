package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.util.HostMachine;

/**
 * Works out why linux-gpib's device node is missing. Linux has had the drivers' source since 6.13, but distributions
 * build later kernels without them, so this reads the module lists rather than the version.
 */
record KernelModules(HostMachine machine) {
    /** The module that creates the nodes. Each adapter's module depends on it. */
    static final String CORE = "gpib_common";

    private static final String FOLDER = "/lib/modules";
    private static final String BUILD =
            "build linux-gpib's kernel drivers for this kernel: install its headers, then run"
                    + " make and sudo make install in linux-gpib-kernel. Repeat that after each kernel update, or use DKMS.";

    /** Explains the absence of a node, given the module that drives its adapter. */
    Finding whyMissing(String node, String adapterModule) {
        if (Files.exists(machine.file("/sys/module/" + CORE))) {
            return Finding.failed(
                    Diagnosis.MODULE_NOT_LOADED,
                    "There is no " + node + ", although the module " + CORE + " is loaded.",
                    "In a container or a sandbox, pass the device in from the host. Otherwise, unload the GPIB modules"
                            + " and load them again.");
        }
        String missing = "There is no " + node + ", which appears when the module " + CORE + " is loaded.";
        String load = "sudo modprobe " + adapterModule;
        Optional<String> running = machine.read("/proc/sys/kernel/osrelease")
                .filter(release -> Files.isReadable(machine.file(FOLDER + "/" + release + "/modules.dep")));
        if (running.isEmpty()) {
            return Finding.failed(
                            Diagnosis.MODULE_NOT_LOADED,
                            missing + " The running kernel's list of modules could not be read.",
                            "Load the module. If it is not found, " + BUILD)
                    .withCommand(load);
        }
        String release = running.get();
        if (has(release, adapterModule)) {
            return Finding.failed(
                            Diagnosis.MODULE_NOT_LOADED,
                            missing + " The running kernel, " + release + ", has " + adapterModule + ".",
                            "Load it. With Secure Boot on, a module that you built must be signed first.")
                    .withCommand(load);
        }
        List<String> others = releasesWith(adapterModule);
        return Finding.failed(
                Diagnosis.MODULE_NOT_LOADED,
                missing + " The running kernel, " + release + ", has no module " + adapterModule + ". "
                        + (others.isEmpty()
                                ? "Many distributions leave the GPIB drivers out (CONFIG_GPIB is not set)."
                                : "It is installed only for " + String.join(" and ", others) + "."),
                "To get the module, " + BUILD);
    }

    private List<String> releasesWith(String module) {
        return Stream.of(
                        Objects.requireNonNullElse(machine.file(FOLDER).toFile().list(), new String[0]))
                .filter(release -> has(release, module))
                .sorted()
                .toList();
    }

    /** Each line of these lists starts with the path of a module, which may be compressed. */
    private boolean has(String release, String module) {
        Pattern entry = Pattern.compile("(?m)^([^:\\n]*/)?" + Pattern.quote(module) + "\\.ko\\b");
        return Stream.of("modules.dep", "modules.builtin")
                .flatMap(list -> machine.read(FOLDER + "/" + release + "/" + list).stream())
                .anyMatch(text -> entry.matcher(text).find());
    }
}

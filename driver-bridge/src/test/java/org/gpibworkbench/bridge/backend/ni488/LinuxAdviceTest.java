package org.gpibworkbench.bridge.backend.ni488;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.check.CheckResult;
import org.gpibworkbench.bridge.backend.check.CheckSequence;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.HostMachine;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The advice for linux-gpib's failures, on machines that a folder stands for. */
@EnabledOnOs(OS.LINUX)
class LinuxAdviceTest {
    private static final int ENOENT = 2;
    private static final int EACCES = 13;
    private static final int ENODEV = 19;
    private static final String UNRELATED = "kernel/drivers/usb/class/usbtmc.ko.zst:\nextra/not_ni_usb_gpib.ko:\n";
    private static final String CORE = "kernel/drivers/gpib/common/gpib_common.ko.zst:\n";
    private static final String ADAPTER = "updates/dkms/ni_usb_gpib.ko.xz: updates/dkms/gpib_common.ko.xz\n";

    private HostMachine machine;

    @BeforeEach
    void describeMachine(@TempDir Path root) throws IOException {
        machine = new HostMachine(root, Map.of("USER", "labuser"));
        write("/etc/gpib.conf", "interface {\n minor = 0\n board_type = \"ni_usb_b\"\n pad = 0\n}\n");
        write("/proc/sys/kernel/osrelease", "7.0.0-generic\n");
        write("/proc/self/status", "Gid:\t1000\nGroups:\t1000 64001\n");
    }

    @Test
    void aNewKernelWithoutTheDriversNeedsThemBuilt() throws Exception {
        write("/lib/modules/7.0.0-generic/modules.dep", UNRELATED);

        Finding finding = failureFor(ENOENT);

        assertThat(finding.evidence()).contains("7.0.0-generic, has no module ni_usb_gpib", "CONFIG_GPIB");
        assertThat(finding.fix()).contains("build linux-gpib's kernel drivers");
        assertThat(finding.command()).isEmpty();
    }

    @Test
    void aKernelWithTheDriverOnlyNeedsItLoaded() throws Exception {
        write("/lib/modules/7.0.0-generic/modules.dep", UNRELATED + CORE + ADAPTER);

        Finding finding = failureFor(ENOENT);

        assertThat(finding.fix()).doesNotContain("build");
        assertThat(finding.command()).isEqualTo("sudo modprobe ni_usb_gpib");
    }

    @Test
    void aDriverThatAKernelUpdateLeftBehindIsNamed() throws Exception {
        write("/lib/modules/7.0.0-generic/modules.dep", CORE);
        write("/lib/modules/6.8.0-generic/modules.dep", CORE + ADAPTER);

        assertThat(failureFor(ENOENT).evidence()).contains("installed only for 6.8.0-generic.");
    }

    @Test
    void aLoadedModuleIsNotLoadedAgain() throws Exception {
        write("/sys/module/gpib_common/refcnt", "0");

        Finding finding = failureFor(ENOENT);

        assertThat(finding.fix()).contains("container");
        assertThat(finding.command()).isEmpty();
    }

    @Test
    void theGroupIsCreatedAndJoinedOnlyIfThatIsNeeded() throws Exception {
        String join = "sudo usermod -aG gpib \"$USER\" && ";
        String open = "sudo chgrp gpib /dev/gpib0 && sudo chmod 660 /dev/gpib0";

        write("/etc/group", "root:x:0:\n");
        assertThat(failureFor(EACCES).command()).isEqualTo("sudo groupadd -f --system gpib && " + join + open);
        write("/etc/group", "gpib:x:64002:\n");
        assertThat(failureFor(EACCES).command()).isEqualTo(join + open);
        write("/etc/group", "gpib:x:64001:labuser\n");
        assertThat(failureFor(EACCES).command()).isEqualTo(open);
    }

    @Test
    void packagesAreNamedForWhatIsNotInstalled() throws Exception {
        assertThat(LibraryLocator.on(machine).notInstalled().remedy())
                .contains("libgpib0", "libgpib-bin", "gpib-user-tools");
        assertThat(failureFor(ENODEV).fix()).contains("libgpib-bin", "gpib-user-tools");

        write("/usr/sbin/gpib_config", "");

        assertThat(failureFor(ENODEV).fix()).doesNotContain("install");
    }

    private Finding failureFor(int errno) throws GpibException {
        List<CheckResult> checks = new ArrayList<>();
        Result answer = Result.failure(ErrorCode.EDVR, "").withCount(errno);
        new LinuxGpibChecks(machine, machine.file("/usr/lib/libgpib.so.0"), 0, answer)
                .addTo(new CheckSequence("GPIB0", Optional.empty(), checks::add, new Cancellation()));
        return checks.stream()
                .map(CheckResult::finding)
                .filter(finding -> finding.outcome() == Finding.Outcome.FAILED)
                .findFirst()
                .orElseThrow();
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(machine.file(path).getParent());
        Files.writeString(machine.file(path), text);
    }
}

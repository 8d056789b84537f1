package org.gpibworkbench.bridge.backend.process;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.util.io.NativeCodeFolder;

/** How to start {@link ChildMain} with the runtime and the code of this process. */
final class ChildCommand {
    private static final List<String> JVM_OPTIONS = List.of(
            // Start quickly and stay small, with room for the largest transfer.
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:CompileThresholdScaling=0.25",
            "-Xms8m",
            "-Xmx1g",
            // The default reservations of address space do not fit under ulimit -v.
            "-XX:CompressedClassSpaceSize=32m",
            "-XX:ReservedCodeCacheSize=32m",
            // Leave no files behind after a crash or a kill.
            "-XX:-UsePerfData",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            // The parent reads the child's output as UTF-8, whatever the system's code page is.
            "-Dsun.stderr.encoding=UTF-8",
            "-Dstderr.encoding=UTF-8",
            // Without this JNA runs ldconfig, to learn a search path that is not needed.
            "-Djna.platform.library.path=");

    /** Options meant for the application, such as a debugger's port or another collector, would stop the child. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private ChildCommand() {}

    static ProcessBuilder create() {
        var command = new ArrayList<String>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JVM_OPTIONS);
        command.add("-D" + Caller.PROGRAM_PROPERTY + "=" + Caller.current().program());
        NativeCodeFolder.ifNeeded().ifPresent(folder -> command.add("-Djna.tmpdir=" + folder));
        command.addAll(entryPoint());
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        OPTION_VARIABLES.forEach(builder.environment()::remove);
        // glibc would otherwise reserve 64 MB of address space for each thread.
        builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
        ShimMarkers.removeFrom(builder.environment());
        return builder;
    }

    /** Starts the command, and tells the child's {@link Lifeline} which socket to connect to. */
    static Process start(ProcessBuilder command, Path socket) throws IOException {
        Process process = command.start();
        try {
            var lifeline = new DataOutputStream(process.getOutputStream());
            lifeline.writeUTF(socket.toString());
            lifeline.flush();
        } catch (IOException alreadyEnded) {
            // The caller sees that the child never connects, and its output says why.
        }
        return process;
    }

    private static List<String> entryPoint() {
        Module module = ChildMain.class.getModule();
        String main = ChildMain.class.getName();
        if (!module.isNamed()) {
            return List.of("--enable-native-access=ALL-UNNAMED", "-cp", System.getProperty("java.class.path"), main);
        }
        var options = new ArrayList<>(List.of("--enable-native-access=com.sun.jna"));
        String modulePath = System.getProperty("jdk.module.path"); // A linked image has none.
        if (modulePath != null) {
            options.addAll(List.of("--module-path", modulePath));
        }
        options.addAll(List.of("--module", module.getName() + "/" + main));
        return options;
    }
}

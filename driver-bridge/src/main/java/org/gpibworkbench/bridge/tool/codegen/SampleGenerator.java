package org.gpibworkbench.bridge.tool.codegen;

import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.message.Target;

/** Writes sample programs. It reads no configuration and touches no adapter. */
public final class SampleGenerator {
    private SampleGenerator() {}

    /**
     * A complete program, with LF line ends, that takes these steps and prints each whole reply.
     *
     * @param configuration the file that holds the interface, for samples that reach it through GPIB Workbench
     */
    public static String write(
            SampleLanguage language, InterfaceConfig bus, Target target, List<SampleStep> steps, Path configuration) {
        var subject = new SampleContext(bus, target, steps, configuration.toAbsolutePath());
        return switch (language) {
            case NI4882 -> CSample.forNi(subject);
            case LINUX_GPIB -> CSample.forLinuxGpib(subject);
            case PYTHON -> PythonSample.of(subject);
            case JAVA -> JavaSample.of(subject);
            case CSHARP -> DotNetSample.inCSharp(subject);
            case MATLAB -> DotNetSample.inMatlab(subject);
            case SHELL -> ShellSample.of(subject);
        };
    }
}

package org.gpibworkbench.bridge.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** A configuration file. What it holds must survive being exported, and being edited in place. */
public final class ConfigFuzzer implements Fuzzer {
    @Override
    public List<Bytes> seeds() {
        return resources("version-1.yaml", "version-1-full.yaml");
    }

    @Override
    public boolean accepts(Bytes input, Path folder) throws IOException, GpibException, ConfigSyntaxException {
        var file = new ConfigFile(Files.write(folder.resolve("config.yaml"), input.toArray()), InterfaceProviders.ALL);
        SaveResult saved;
        try {
            saved = file.update(
                    read -> read.with(InterfaceConfig.of(new InterfaceName(1), SimulatorProvider.SIMULATOR)));
        } catch (GpibException refusal) {
            return false;
        }
        assertThat(file.load()).isEqualTo(saved.after());
        String exported = ConfigFormat.write(saved.before());
        assertThat(new ConfigFormat(file.path(), Configuration.DEFAULT, InterfaceProviders.ALL)
                        .read(exported)
                        .configuration())
                .isEqualTo(saved.before());
        return true;
    }
}

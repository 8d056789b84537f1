package org.gpibworkbench.bridge.config.gpibconf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.ConfigFormat;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** A gpib.conf, which is reviewed, imported, and then updated from what was imported. */
public final class GpibConfFuzzer implements Fuzzer {
    @Override
    public List<Bytes> seeds() {
        return Fuzzer.texts("""
                /* The rack by the window. */
                interface {
                    minor = 0
                    board_type = "ni_usb_b"
                    name = "rack"
                    pad = 0
                    sad = 0
                    timeout = T3s
                    eos = 0x0a
                    set-reos = yes
                    set-bin = no
                    set-xeos = no
                    set-eot = yes
                    base = 0x2c0
                    irq = 5
                    master = yes
                }
                # A meter.
                device { minor = 0 name = "meter" pad = 22 sad = 96 timeout = T300ms eos = 13 set-reos = no }
                device { minor = 0 name = "source" pad = 5 init-string = "*RST" }
                """);
    }

    @Override
    public boolean accepts(Bytes input, Path folder) throws IOException, GpibException, ConfigSyntaxException {
        Path file = Files.write(folder.resolve("gpib.conf"), input.toArray());
        Configuration imported;
        GpibConfExport update;
        try {
            ConfReview.of(file);
            imported = ImportSources.read(file, InterfaceProviders.ALL)
                    .over(Configuration.DEFAULT)
                    .result()
                    .checked();
            update = GpibConfExport.updating(file, imported);
        } catch (GpibException refusal) {
            return false;
        }
        assertThat(new ConfigFormat(file, Configuration.DEFAULT, InterfaceProviders.ALL)
                        .read(ConfigFormat.write(imported))
                        .configuration())
                .as("the import, once saved")
                .isEqualTo(imported);

        if (!update.changesNothing()) {
            Path backup = update.install();
            Files.delete(backup);
            assertThat(GpibConfExport.updating(file, imported).diff())
                    .as("a second update")
                    .isEmpty();
        }
        return true;
    }
}

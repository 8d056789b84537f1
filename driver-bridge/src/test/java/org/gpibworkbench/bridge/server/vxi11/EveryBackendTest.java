package org.gpibworkbench.bridge.server.vxi11;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.vxi11.RawRpcClient;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EveryBackendTest extends GatewayFixture {
    @ParameterizedTest
    @ValueSource(strings = {"enet100", "prologix", "vxi11", "NI4882", "LINUX_GPIB"})
    void canBeShared(String kind) throws Exception {
        LoopbackLab lab = keep(new LoopbackLab());
        Path home = Files.createDirectory(folder.resolve("home"));
        workbench = keep(new Workbench(
                new ConfigFile(home.resolve("config.yaml"), InterfaceProviders.ALL), LibraryLocator.in(List.of(home))));
        boolean adapter = Character.isLowerCase(kind.charAt(0));
        if (adapter) {
            workbench.add(lab.start(kind, home), new Cancellation());
        } else {
            TestLibrary.valueOf(kind).installIn(home);
        }
        assertThat(share().names()).anyMatch(name -> name.instrument().address().equals(METER));
        RawRpcClient client = connect();
        int meter = client.link("gpib0,22");

        write(client, meter, "*IDN?");
        assertThat(client.call(13, meter, 0, 0, AMPLE)).containsExactly(0, 0x10);
        assertThat(Reply.of(client.call(12, meter, 99, AMPLE, 0, 0x80, (int) ',')))
                .isEqualTo(new Reply(0, 2, "Testwell,"));
        assertThat(read(client, meter)).isEqualTo(new Reply(0, 4, "DM-1,0001,1.0\n"));
        assertThat(client.call(11, meter, AMPLE, 0, 0, "ECHO a")).containsExactly(0, 6);
        assertThat(query(client, meter, "b")).isEqualTo("ab");
        if (adapter) {
            assertThat(query(client, meter, "SLOW? 1200"))
                    .as("a reply that outlasts a slice")
                    .isEqualTo("DONE\n");
        }
    }
}

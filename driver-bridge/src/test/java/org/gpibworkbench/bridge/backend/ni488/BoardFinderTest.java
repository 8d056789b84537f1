package org.gpibworkbench.bridge.backend.ni488;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.gpibworkbench.bridge.backend.ni488.BoardFinder.Boards;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BoardFinderTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource
    void findsBoardsPastAnAbsentFirstOneWithoutBusTraffic(TestLibrary library) throws GpibException {
        Path file = library.installIn(folder, "boards 2 15");
        Boards boards = BoardFinder.find(file, new Cancellation());

        assertThat(boards.present()).containsExactly(2, 15);
        assertThat(boards.unusable()).isEmpty();
        assertThat(TestLibrary.log(file)).allMatch(line -> line.startsWith("ibask ") || line.equals("ibfind"));
    }

    @Test
    void findsBoardZeroWithAnEmptyGpibConf() throws GpibException {
        assertThat(find(TestLibrary.LINUX_GPIB, "empty-config").present()).containsExactly(0);
    }

    @ParameterizedTest
    @CsvSource({
        "LINUX_GPIB, denied,     EDVR, gpib group",
        "LINUX_GPIB, offline,    EDVR, run gpib_config",
        "LINUX_GPIB, no-config,  ECNF, There is no gpib.conf",
        "LINUX_GPIB, bad-config, ECNF, line 3 of /etc/gpib.conf",
        "NI4882,     offline,    EDVR, unplugged",
    })
    void saysWhyAKnownBoardCannotBeOpened(TestLibrary library, String scenario, ErrorCode error, String detail)
            throws GpibException {
        Boards boards = find(library, scenario);

        assertThat(boards.present()).isEmpty();
        assertThat(boards.unusable()).containsOnlyKeys(0);
        assertThat(boards.unusable().get(0).error()).contains(error);
        assertThat(boards.unusable().get(0).detail()).contains(detail).doesNotContain("invalid descriptor");
    }

    private Boards find(TestLibrary library, String scenario) throws GpibException {
        return BoardFinder.find(library.installIn(folder, scenario), new Cancellation());
    }
}

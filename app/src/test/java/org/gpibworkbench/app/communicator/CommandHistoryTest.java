package org.gpibworkbench.app.communicator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CommandHistoryTest {
    private final CommandHistory history = new CommandHistory();

    @Test
    void walksBackAndReturnsToTheDraft() {
        history.add("A");
        history.add("B");

        assertThat(history.older("draft")).isEqualTo("B");
        assertThat(history.older("B")).isEqualTo("A");
        assertThat(history.older("A")).isEqualTo("A");
        assertThat(history.newer("A")).isEqualTo("B");
        assertThat(history.newer("B")).isEqualTo("draft");
        assertThat(history.newer("draft")).isEqualTo("draft");
    }

    @Test
    void skipsTheCommandStillShownAndKeepsEachOnce() {
        List.of("A", "B", "A").forEach(history::add);

        assertThat(history.older("A")).isEqualTo("B");
        assertThat(history.older("B")).isEqualTo("B");
    }
}

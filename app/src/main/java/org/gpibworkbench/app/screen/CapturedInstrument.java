package org.gpibworkbench.app.screen;

import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.gpib.Resource;
import org.jspecify.annotations.Nullable;

/**
 * What Capture Screen knows of an instrument in the tree, and how it reports what it learns.
 *
 * @param identification the instrument's identification, which is null until it has been queried
 * @param onAnswered runs when the instrument has sent something
 */
public record CapturedInstrument(
        Resource resource,
        boolean isSimulated,
        ObservableValue<@Nullable Identification> identification,
        Consumer<Identification> onIdentified,
        Runnable onAnswered) {}

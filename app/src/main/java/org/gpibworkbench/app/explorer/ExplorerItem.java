package org.gpibworkbench.app.explorer;

import java.util.Optional;
import javafx.beans.value.ObservableValue;

/** Something in the tree. */
public sealed interface ExplorerItem permits InterfaceViewModel, InstrumentViewModel, DriverViewModel {
    ObservableValue<String> title();

    /** A second line: what it is, or what is wrong with it. */
    ObservableValue<String> detail();

    ObservableValue<Boolean> needsAttention();

    boolean isSimulated();

    /** The interface that it is, or is on. */
    Optional<InterfaceViewModel> owner();
}

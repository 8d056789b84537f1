package org.gpibworkbench.app.explorer;

import java.util.Optional;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;

/** Something in the tree. */
public sealed interface ExplorerItem
        permits InterfaceViewModel, InstrumentViewModel, SoftwareViewModel, OverviewItem, PageItem {
    ObservableValue<String> title();

    /** A second line: what it is, or what is wrong with it. */
    ObservableValue<String> detail();

    default ObservableValue<Boolean> needsAttention() {
        return new SimpleBooleanProperty(false);
    }

    /** Whether it is listed under the tree, where no number of instruments can push it out of sight. */
    default boolean isPinned() {
        return owner().isEmpty() && !equals(OverviewItem.INSTANCE);
    }

    default boolean isSimulated() {
        return false;
    }

    /** The interface that it is, or is on. */
    default Optional<InterfaceViewModel> owner() {
        return Optional.empty();
    }
}

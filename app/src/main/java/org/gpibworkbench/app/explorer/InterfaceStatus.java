package org.gpibworkbench.app.explorer;

import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.core.InterfaceAvailability;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/** The result of an interface's last availability check. Network and serial adapters are checked only on request. */
public final class InterfaceStatus {
    private final ObjectProperty<@Nullable InterfaceAvailability> availability = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Problem> refusal = new SimpleObjectProperty<>();
    private final BooleanProperty open = new SimpleBooleanProperty();
    private final BooleanProperty waitingForPlot = new SimpleBooleanProperty();
    private final boolean connectsOnRequest;

    InterfaceStatus(InterfaceProvider provider) {
        connectsOnRequest = provider.connectsOnRequest();
    }

    void set(InterfaceAvailability latest, Optional<Problem> refused) {
        availability.set(latest);
        refusal.set(refused.orElse(null));
        open.set(isConnected().getValue());
    }

    /** Forgets the last check, after a disconnect. */
    void clear() {
        availability.set(null);
        refusal.set(null);
        open.set(false);
    }

    void noteOpen() {
        open.set(true);
    }

    /** Notes that the connection is closed. The reason for a failed check is kept. */
    void noteClosed() {
        if (problem().isEmpty()) {
            clear();
        }
        open.set(false);
    }

    /** Whether a connection to a network or serial adapter is held, which can be so even after a failed check. */
    public ObservableValue<Boolean> canDisconnect() {
        return open;
    }

    /** Whether connecting would change anything. A board needs it only to try again after a failed check. */
    public ObservableValue<Boolean> canConnect() {
        return connectsOnRequest ? open.not() : isUnavailable();
    }

    /** Returns whether a check can run without opening a connection that the user has not asked for. */
    boolean mayBeChecked() {
        return !connectsOnRequest || isConnected().getValue();
    }

    /** Whether a network or serial adapter is connected and passed its last check. */
    public ObservableValue<Boolean> isConnected() {
        return availability
                .map(latest -> connectsOnRequest && latest.problem().isEmpty())
                .orElse(false);
    }

    Optional<Problem> problem() {
        return Optional.ofNullable(availability.get()).flatMap(InterfaceAvailability::problem);
    }

    ObservableValue<Boolean> isUnavailable() {
        return availability.map(latest -> latest.problem().isPresent()).orElse(false);
    }

    /** The problem that describes the saved settings that the driver rejected, or null if it rejected none. */
    ReadOnlyObjectProperty<@Nullable Problem> refusalProperty() {
        return refusal;
    }

    /** Says that the interface is ready, or why it is not. */
    ObservableValue<String> summary() {
        return availability
                .map(latest -> latest.problem()
                        .map(cause -> "Not available. " + (cause.why().isEmpty() ? cause.what() : cause.why()))
                        .orElse("Ready"))
                .orElse(unchecked());
    }

    /** Whether Wait for a Plot holds the bus. */
    BooleanProperty waitingForPlotProperty() {
        return waitingForPlot;
    }

    /** Describes the interface's state, address and driver in one line. */
    ObservableValue<String> description() {
        return availability
                .map(latest -> latest.problem().isPresent()
                        ? "Not available"
                        : "Ready"
                                + (latest.address().isPresent()
                                        ? " at address " + latest.address().getAsInt()
                                        : "") + ", through " + latest.driver())
                .orElse(unchecked());
    }

    private String unchecked() {
        return connectsOnRequest ? "Not connected" : "Not checked yet";
    }
}

package org.gpibworkbench.bridge.backend.listen;

import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * The way in which an instrument sends the plot that its PLOT or PRINT key starts.
 *
 * @param plotter the primary address at which the instrument, as the controller, expects a plotter. It is empty for a
 *     talk-only instrument, which addresses nobody
 */
public record ListenMode(OptionalInt plotter) {
    public static final ListenMode TALK_ONLY = new ListenMode(OptionalInt.empty());

    /** The address that most instruments expect a plotter to have. */
    public static final int DEFAULT_PLOTTER_ADDRESS = 5;

    public ListenMode {
        if (plotter.isPresent() && !Address.inRange(plotter.getAsInt())) {
            throw new IllegalArgumentException(plotter.getAsInt() + " is not a primary address");
        }
    }

    /** Returns the mode in which the interface is a plotter at this primary address, from 0 to 30. */
    public static ListenMode plotterAt(int primary) {
        return new ListenMode(OptionalInt.of(primary));
    }

    public boolean isTalkOnly() {
        return plotter.isEmpty();
    }

    /** Returns the sentence which says that an interface cannot work in this mode. */
    public String refusedBy(InterfaceName name) {
        return name
                + (isTalkOnly()
                        ? " cannot listen to a talk-only instrument."
                        : " cannot act as a plotter at address " + plotter.getAsInt() + ".");
    }
}

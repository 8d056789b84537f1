package org.gpibworkbench.bridge.backend.discovery;

import java.util.List;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Lists the adapters of one kind that are attached to this computer. It opens none, and does not use the network. */
public interface LocalFinder {
    List<FoundAdapter> find(Cancellation cancellation) throws GpibException;
}

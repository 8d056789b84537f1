package org.gpibworkbench.bridge.backend.prologix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Problem;

/** Keeps what an adapter reports. */
final class RecordedWarnings implements AdapterListener {
    final Map<Address, Integer> dropped = new HashMap<>();
    final List<Problem> others = new ArrayList<>();

    @Override
    public void droppedReadAhead(Address device, int count) {
        dropped.merge(device, count, Integer::sum);
    }

    @Override
    public void warn(Problem warning) {
        others.add(warning);
    }
}

package org.gpibworkbench.bridge.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Problem;

/** Keeps what an adapter reports, as text. */
public final class RecordingListener implements AdapterListener {
    private final List<String> reports = new CopyOnWriteArrayList<>();

    public static RecordingListener on(Adapter adapter) {
        var listener = new RecordingListener();
        adapter.reportTo(listener);
        return listener;
    }

    public List<String> reports() {
        return reports;
    }

    @Override
    public void droppedReadAhead(Address device, int count) {
        reports.add("dropped " + count + " from " + device.primary());
    }

    @Override
    public void warn(Problem warning) {
        reports.add(warning.toString());
    }
}

package org.gpibworkbench.app.communicator;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.format.text.Escapes;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.tool.codegen.SampleStep;

/** The transfers so far, of which it forgets the oldest beyond a number or an amount of data. */
final class Transcript {
    private static final int MOST_TRANSFERS = 5_000;
    private static final long MOST_BYTES = 64L << 20;

    /** A search looks no further into a transfer, so that typing stays quick. */
    private static final int SEARCHED_BYTES = 2048;

    final StringProperty search = new SimpleStringProperty("");

    private final ObservableList<Transfer> all = FXCollections.observableArrayList();
    private final FilteredList<Transfer> shown = new FilteredList<>(all);
    private long held;

    Transcript() {
        search.subscribe(sought -> shown.setPredicate(
                sought.isEmpty() ? null : transfer -> matches(transfer, sought.toLowerCase(Locale.ROOT))));
    }

    void add(Transfer transfer) {
        all.add(transfer);
        held += transfer.data().length();
        while (all.size() > MOST_TRANSFERS || (held > MOST_BYTES && all.size() > 2)) {
            held -= all.remove(0).data().length();
        }
    }

    void clear() {
        all.clear();
        held = 0;
    }

    /** Those that match the search. */
    ObservableList<Transfer> shown() {
        return shown;
    }

    /** The messages and reads that worked, for a program that does the same again. */
    List<SampleStep> steps() {
        List<SampleStep> steps = new ArrayList<>();
        for (Transfer transfer : all) {
            int last = steps.size() - 1;
            if (transfer.problem().isPresent()
                    || transfer.direction() == Transfer.Direction.CONTROL
                    || transfer.ending() == Transfer.Ending.LATE) {
                continue;
            }
            if (transfer.direction() == Transfer.Direction.WRITE) {
                steps.add(new SampleStep(Optional.of(transfer.data()), false));
            } else if (last >= 0 && !steps.get(last).reads()) {
                steps.set(last, new SampleStep(steps.get(last).message(), true));
            } else {
                steps.add(new SampleStep(Optional.empty(), true));
            }
        }
        return steps;
    }

    /** A line for each transfer, with tabs between the columns and the whole of its data in escapes. */
    static void write(List<Transfer> transfers, String heading, Appendable out) throws IOException {
        out.append("# ").append(heading).append('\n');
        for (Transfer transfer : transfers) {
            out.append(String.join(
                    "\t",
                    transfer.start().toString(),
                    transfer.direction().toString(),
                    transfer.ending().toString(),
                    ""));
            Bytes data = transfer.data();
            for (int from = 0; from < data.length(); from += SEARCHED_BYTES) {
                out.append(Escapes.format(data.slice(from, Math.min(data.length(), from + SEARCHED_BYTES))));
            }
            out.append('\n');
        }
    }

    private static boolean matches(Transfer transfer, String sought) {
        Bytes start = transfer.data().slice(0, Math.min(transfer.data().length(), SEARCHED_BYTES));
        return (start + " " + transfer.ending()).toLowerCase(Locale.ROOT).contains(sought);
    }
}

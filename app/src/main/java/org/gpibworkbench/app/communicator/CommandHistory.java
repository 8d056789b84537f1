package org.gpibworkbench.app.communicator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The commands sent so far, which Up and Down recall. The text being typed is kept while the user browses them. */
public final class CommandHistory {
    private static final int MAX_ENTRIES = 200;

    private final List<String> entries = new ArrayList<>();
    private int position;
    private String draft = "";

    public void add(String command) {
        entries.remove(command);
        entries.add(command);
        if (entries.size() > MAX_ENTRIES) {
            entries.remove(0);
        }
        position = entries.size();
    }

    List<String> newestFirst() {
        List<String> reversed = new ArrayList<>(entries);
        Collections.reverse(reversed);
        return reversed;
    }

    public String older(String shown) {
        if (position == entries.size()) {
            draft = shown;
        }
        // A command stays in the field after it is sent, and recalling it again would look like nothing happened.
        for (int candidate = position - 1; candidate >= 0; candidate--) {
            if (!entries.get(candidate).equals(shown)) {
                position = candidate;
                return entries.get(position);
            }
        }
        return shown;
    }

    public String newer(String shown) {
        if (position == entries.size()) {
            return shown;
        }
        position++;
        return position == entries.size() ? draft : entries.get(position);
    }
}

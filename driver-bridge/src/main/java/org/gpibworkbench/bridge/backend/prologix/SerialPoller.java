package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** Runs serial polls, both for their status bytes and to find instruments on an adapter that has no listener test. */
final class SerialPoller {
    /** The timeout of one poll, which limits how long cancelling takes. Longer timeouts take several polls. */
    private static final Duration MAX_GAP = Duration.ofMillis(500);

    /** How long an instrument has to answer a poll that tests for its presence. A scan allows the same time. */
    private static final Duration PROBE_GAP = Duration.ofMillis(100);

    /** The time for each secondary address in a sweep. A bus has 930 of them, and a status byte takes microseconds. */
    private static final Duration SWEEP_GAP = Duration.ofMillis(2);

    /** The time for each secondary address once a sweep has shown that one of them answers. */
    private static final Duration RECHECK_GAP = Duration.ofMillis(20);

    /** For how long after a silent primary address the probes of its secondaries count as one search. */
    private static final Duration SEARCH_TIME = Duration.ofSeconds(2);

    private final PrologixModel model;
    private final PrologixProtocol protocol;
    private final PrologixSettings settings;

    /** Status bytes with RQS that a search for listeners took. Each is returned by the next real poll of its address. */
    private final Map<Address, Integer> savedRequests = new HashMap<>();

    private @Nullable Search search;

    SerialPoller(PrologixModel model, PrologixProtocol protocol, PrologixSettings settings) {
        this.model = model;
        this.protocol = protocol;
        this.settings = settings;
    }

    /** Returns the status byte. The adapter sends no response at all for a poll that fails. */
    int poll(Address device, Deadline deadline) throws AdapterException {
        Integer saved = savedRequests.remove(device);
        if (saved != null) {
            return saved;
        }
        do {
            OptionalInt status = pollOnce(device, settings.setReadTimeout(MAX_GAP, deadline), deadline);
            if (status.isPresent()) {
                return status.getAsInt();
            }
        } while (!deadline.isOver());
        throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
    }

    /**
     * Returns whether a probe has cleared an instrument's service request, and no poll has returned that status byte
     * yet.
     */
    boolean holdsRequest() {
        return !savedRequests.isEmpty();
    }

    /**
     * Returns whether any of these addresses answers a poll. They are one address, or all the secondary addresses of
     * one primary address.
     *
     * <p>Programs such as PyVISA-py follow a silent primary address with each of its secondary addresses in turn. Those
     * probes are all answered from one quick sweep.
     */
    boolean anyAnswers(List<Address> addresses, Deadline deadline) throws AdapterException {
        Address first = addresses.get(0);
        if (first.secondary().isEmpty()) {
            boolean answers = probe(first, PROBE_GAP, deadline);
            search = answers ? null : new Search(first.primary());
            return answers;
        } else if (model.isAr488()) {
            // An AR488 cannot poll a secondary address.
            return false;
        } else if (search != null && search.covers(first)) {
            return !Collections.disjoint(search.secondaries(deadline), addresses);
        }
        return addresses.size() == 1
                ? probe(first, PROBE_GAP, deadline)
                : !sweep(first.primary(), deadline).isEmpty();
    }

    /** Returns the secondary addresses that answer. Silence from all of them costs only one round trip. */
    private Set<Address> sweep(int primary, Deadline deadline) throws AdapterException {
        List<Address> secondaries = IntStream.rangeClosed(0, Address.MAX)
                .mapToObj(secondary -> Address.of(primary, secondary))
                .toList();
        settings.send(PrologixSetting.READ_TMO_MS, (int) SWEEP_GAP.toMillis());
        // A status byte does not identify its sender, so a pending request has to be found by polling one address at a
        // time.
        boolean requestPending = protocol.ask(deadline, "++srq").number().orElse(0) != 0;
        List<String> polls = secondaries.stream().map(SerialPoller::command).toList();
        var found = new HashSet<Address>();
        if (requestPending
                || !protocol.askEachAndWait(polls, SWEEP_GAP, deadline).isEmpty()) {
            for (Address secondary : secondaries) {
                if (probe(secondary, requestPending ? SWEEP_GAP : RECHECK_GAP, deadline)) {
                    found.add(secondary);
                }
            }
        }
        requireNotCancelled(deadline);
        return found;
    }

    private boolean probe(Address device, Duration gap, Deadline deadline) throws AdapterException {
        settings.send(PrologixSetting.READ_TMO_MS, (int) gap.toMillis());
        OptionalInt status = pollOnce(device, gap, deadline);
        if ((status.orElse(0) & Status.REQUESTS_SERVICE) != 0) {
            savedRequests.put(device, status.getAsInt());
        }
        requireNotCancelled(deadline);
        return status.isPresent();
    }

    /** Polls once. The sync query keeps a late status byte from being mistaken for the answer to the next poll. */
    private OptionalInt pollOnce(Address device, Duration gap, Deadline deadline) throws AdapterException {
        if (!model.pollsByAddress()) {
            settings.address(device, deadline);
        }
        PrologixResponse answer =
                protocol.askAndWait(model.pollsByAddress() ? command(device) : "++spoll", gap, deadline);
        if (!answer.isEmpty() && answer.number().orElse(Integer.MAX_VALUE) > 0xFF) {
            throw protocol.unexpectedResponse(answer, "poll address " + device);
        }
        return answer.number();
    }

    private static void requireNotCancelled(Deadline deadline) throws AdapterException {
        if (deadline.isCancelled()) {
            throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
        }
    }

    private static String command(Address device) {
        return "++spoll " + PrologixSettings.arguments(device);
    }

    /** A search of the secondaries of a primary address that has just been silent. */
    private final class Search {
        private final int primary;
        private Deadline expiry = Deadline.after(SEARCH_TIME);
        private @Nullable Set<Address> secondaries;

        Search(int primary) {
            this.primary = primary;
        }

        boolean covers(Address address) {
            return address.primary() == primary && !expiry.isOver();
        }

        Set<Address> secondaries(Deadline deadline) throws AdapterException {
            if (secondaries == null) {
                secondaries = sweep(primary, deadline);
                expiry = Deadline.after(SEARCH_TIME);
            }
            return secondaries;
        }
    }
}

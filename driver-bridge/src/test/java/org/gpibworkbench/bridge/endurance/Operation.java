package org.gpibworkbench.bridge.endurance;

import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The mix. Each operation checks its own outcome, and those that wait on the bus are the rarest. */
enum Operation {
    QUERY(390, Visit::query),
    BINARY_QUERY(10, Visit::queryBinary),
    TWO_QUERIES_AT_ONCE(60, Visit::queryTwiceAtOnce),
    WRITE_THEN_READ(100, Visit::writeThenRead),
    READ_IN_TWO_PARTS(50, Visit::readInTwoParts),
    BLOCK(30, Visit::fetchBlock),
    POLL(80, Visit::poll),
    CLEAR(60, Visit::clear),
    TRIGGER(40, Visit::trigger),
    WRITE_ELSEWHERE(40, Visit::writeElsewhere),
    WRITE_AFTER_PROBE(10, Visit::writeAfterProbe),
    SILENCE(4, Visit::listenToSilence),
    SCAN(1, Visit::scan),
    DEVICE_CALLS(100, visit -> visit.calls().writeAndRead()),
    ASYNCHRONOUS_CALLS(25, visit -> visit.calls().writeAndReadAsynchronously()),
    ROUTINES(50, visit -> visit.calls().sendAndReceive());

    private static final List<Operation> WEIGHTED = Stream.of(values())
            .flatMap(operation -> Collections.nCopies(operation.weight, operation).stream())
            .toList();

    private final int weight;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a function without state.
    private final Body body;

    Operation(int weight, Body body) {
        this.weight = weight;
        this.body = body;
    }

    static Operation byWeight(List<Operation> choices, RandomGenerator random) {
        return Stream.generate(() -> WEIGHTED.get(random.nextInt(WEIGHTED.size())))
                .filter(choices::contains)
                .findFirst()
                .orElseThrow();
    }

    void run(Visit visit) throws Failed, GpibException {
        body.run(visit);
    }

    private interface Body {
        void run(Visit visit) throws Failed, GpibException;
    }
}

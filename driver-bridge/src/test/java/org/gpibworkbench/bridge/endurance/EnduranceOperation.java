package org.gpibworkbench.bridge.endurance;

import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The operations of an endurance run, with their weights. Each checks its own outcome, and the slow ones are the
 * rarest.
 */
enum EnduranceOperation {
    QUERY(390, EnduranceOperations::query),
    BINARY_QUERY(10, EnduranceOperations::queryBinary),
    TWO_QUERIES_AT_ONCE(60, EnduranceOperations::queryTwiceAtOnce),
    WRITE_THEN_READ(100, EnduranceOperations::writeThenRead),
    READ_IN_TWO_PARTS(50, EnduranceOperations::readInTwoParts),
    BLOCK(30, EnduranceOperations::fetchBlock),
    POLL(80, EnduranceOperations::poll),
    CLEAR(60, EnduranceOperations::clear),
    TRIGGER(40, EnduranceOperations::trigger),
    WRITE_ELSEWHERE(40, EnduranceOperations::writeElsewhere),
    WRITE_AFTER_PROBE(10, EnduranceOperations::writeAfterProbe),
    SILENCE(4, EnduranceOperations::listenToSilence),
    SCAN(1, EnduranceOperations::scan),
    DEVICE_CALLS(100, runner -> runner.calls().writeAndRead()),
    ASYNCHRONOUS_CALLS(25, runner -> runner.calls().writeAndReadAsynchronously()),
    ROUTINES(50, runner -> runner.calls().sendAndReceive());

    private static final List<EnduranceOperation> WEIGHTED = Stream.of(values())
            .flatMap(operation -> Collections.nCopies(operation.weight, operation).stream())
            .toList();

    private final int weight;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a function without state.
    private final Body body;

    EnduranceOperation(int weight, Body body) {
        this.weight = weight;
        this.body = body;
    }

    static EnduranceOperation byWeight(List<EnduranceOperation> choices, RandomGenerator random) {
        return Stream.generate(() -> WEIGHTED.get(random.nextInt(WEIGHTED.size())))
                .filter(choices::contains)
                .findFirst()
                .orElseThrow();
    }

    void run(EnduranceOperations runner) throws ReportedFailure, GpibException {
        body.run(runner);
    }

    private interface Body {
        void run(EnduranceOperations runner) throws ReportedFailure, GpibException;
    }
}

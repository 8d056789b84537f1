package org.gpibworkbench.bridge.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Resource;

/** Runs operations on one interface, disrupts some of them, and checks that it works again after each disruption. */
final class EnduranceWorker {
    private static final double DISRUPTION_SHARE = 0.02;

    /** A short run disrupts a larger share of its operations, so that it has about this many disruptions. */
    private static final double MIN_DISRUPTIONS = 4;

    private final Workbench workbench;
    private final InterfaceConfig config;
    private final InterfaceFixture fixture;
    private final Driver driver;
    private final SplittableRandom random;
    private final Map<EnduranceOperation, Duration> lastDuration = new EnumMap<>(EnduranceOperation.class);
    private final RunStatistics statistics = new RunStatistics();

    EnduranceWorker(Workbench workbench, InterfaceConfig config, InterfaceFixture fixture, SplittableRandom random) {
        this.workbench = workbench;
        this.config = config;
        this.fixture = fixture;
        this.driver = workbench.driver();
        this.random = random;
    }

    /** Does everything once, so that whatever is made on first use exists before growth is measured. */
    void warmUp() {
        for (EnduranceOperation operation : fixture.operations()) {
            step(operation, Disruption.NONE);
        }
        fixture.disruptions().forEach(disruption -> step(EnduranceOperation.SILENCE, disruption));
    }

    /** Runs random operations. A rare operation is as likely to be disrupted as a common one. */
    void run(int operations) {
        double share = Math.max(DISRUPTION_SHARE, MIN_DISRUPTIONS / operations);
        for (int done = 0; done < operations; done++) {
            if (random.nextDouble() < share) {
                step(oneOf(fixture.operations()), oneOf(fixture.disruptions()));
            } else {
                step(EnduranceOperation.byWeight(fixture.operations(), random), Disruption.NONE);
            }
        }
    }

    /** Ends with a query to every address, because an adapter may keep a connection for each. */
    void settle() {
        fixture.instruments()
                .forEach(address ->
                        step(EnduranceOperation.QUERY, Disruption.NONE, new Resource(config.name(), address)));
        step(EnduranceOperation.SILENCE, Disruption.NONE);
    }

    int weight() {
        return fixture.weight();
    }

    String report() {
        return statistics.row(fixture.label());
    }

    private void step(EnduranceOperation operation, Disruption disruption) {
        step(operation, disruption, new Resource(config.name(), oneOf(fixture.instruments())));
    }

    private void step(EnduranceOperation operation, Disruption disruption, Resource instrument) {
        try {
            EnduranceOperations runner = runner(instrument, disruption, random.split());
            if (disruption == Disruption.NONE) {
                runUndisturbed(operation, runner);
            } else {
                runDisrupted(operation, runner);
                recover(instrument, disruption);
            }
            fixture.bench().ifPresent(bench -> checkRecipients(bench, operation, instrument.address()));
        } catch (ReportedFailure | AssertionError e) {
            throw new AssertionError(
                    "%s, after %d operations, in %s on %s with disruption %s: %s"
                            .formatted(
                                    fixture.label(),
                                    statistics.operations(),
                                    operation,
                                    instrument,
                                    disruption,
                                    e.getMessage()),
                    e);
        }
        statistics.count(disruption);
    }

    /**
     * Checks that no other instrument received data. A disrupted write to the listen-only one may still be on record.
     */
    private static void checkRecipients(WatchedBench bench, EnduranceOperation operation, Address addressed) {
        assertThat(bench.takeReceived().keySet())
                .as("the instruments that received data")
                .isSubsetOf(
                        operation == EnduranceOperation.WRITE_ELSEWHERE
                                ? List.of(addressed, InterfaceFixture.LISTEN_ONLY)
                                : List.of(addressed));
    }

    private void runUndisturbed(EnduranceOperation operation, EnduranceOperations runner) throws ReportedFailure {
        long start = System.nanoTime();
        WatchedTask.start(operation.name(), () -> operation.run(runner)).await();
        lastDuration.put(operation, Duration.ofNanos(System.nanoTime() - start));
    }

    private void runDisrupted(EnduranceOperation operation, EnduranceOperations runner) throws ReportedFailure {
        long delay = (long) (random.nextDouble() * lastDuration.get(operation).toNanos());
        WatchedTask disrupter = WatchedTask.start(runner.disruption().name(), () -> {
            LockSupport.parkNanos(delay);
            disrupt(runner);
        });
        try {
            WatchedTask.start(operation.name(), () -> operation.run(runner)).await();
        } catch (ReportedFailure failure) {
            if (!runner.disruption().allows(failure)) {
                throw failure;
            }
            statistics.countInterruption();
        }
        disrupter.await();
    }

    private void disrupt(EnduranceOperations runner) {
        switch (runner.disruption()) {
            case NONE -> {}
            case CANCEL -> runner.cancellation().cancel();
            case CUT -> fixture.hardware().orElseThrow().dropConnections();
            case DISCONNECT -> workbench.disconnect(config.name());
        }
    }

    /** Checks that the next query works. After a broken connection it gets a second try. */
    private void recover(Resource instrument, Disruption disruption) {
        SplittableRandom tags = random.split();
        for (int retries = disruption == Disruption.CUT ? 1 : 0; ; retries--) {
            try {
                WatchedTask.start("Recovery", runner(instrument, Disruption.NONE, tags)::queryAfterDisruption)
                        .await();
                return;
            } catch (ReportedFailure failure) {
                if (retries == 0) {
                    throw new AssertionError("No recovery: " + failure.getMessage(), failure);
                }
            }
        }
    }

    private EnduranceOperations runner(Resource instrument, Disruption disruption, SplittableRandom own) {
        return new EnduranceOperations(
                fixture, workbench.bus(config), driver, instrument, disruption, new Cancellation(), own);
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

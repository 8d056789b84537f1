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

/** Runs operations on one station, upsets some of them, and holds it to working again after each upset. */
final class Lane {
    private static final double UPSET_SHARE = 0.02;

    /** A short run upsets a greater share, so as to have about this many. */
    private static final double FEWEST_UPSETS = 4;

    private final Workbench workbench;
    private final InterfaceConfig config;
    private final Station station;
    private final Driver driver;
    private final SplittableRandom random;
    private final Map<Operation, Duration> usualTime = new EnumMap<>(Operation.class);
    private final Tally tally = new Tally();

    Lane(Workbench workbench, InterfaceConfig config, Station station, SplittableRandom random) {
        this.workbench = workbench;
        this.config = config;
        this.station = station;
        this.driver = workbench.driver();
        this.random = random;
    }

    /** Does everything once, so that whatever is made on first use exists before growth is measured. */
    void warmUp() {
        for (Operation operation : station.operations()) {
            step(operation, Upset.NONE);
        }
        station.upsets().forEach(upset -> step(Operation.SILENCE, upset));
    }

    /** An upset is as likely to meet a rare operation as a common one. */
    void run(int operations) {
        double share = Math.max(UPSET_SHARE, FEWEST_UPSETS / operations);
        for (int done = 0; done < operations; done++) {
            if (random.nextDouble() < share) {
                step(oneOf(station.operations()), oneOf(station.upsets()));
            } else {
                step(Operation.byWeight(station.operations(), random), Upset.NONE);
            }
        }
    }

    /** Leaves every address just spoken to, since an adapter may keep a connection for each. */
    void comeToRest() {
        station.instruments()
                .forEach(address -> step(Operation.QUERY, Upset.NONE, new Resource(config.name(), address)));
        step(Operation.SILENCE, Upset.NONE);
    }

    int weight() {
        return station.weight();
    }

    String report() {
        return tally.row(station.label());
    }

    private void step(Operation operation, Upset upset) {
        step(operation, upset, new Resource(config.name(), oneOf(station.instruments())));
    }

    private void step(Operation operation, Upset upset, Resource instrument) {
        try {
            Visit visit = visit(instrument, upset, random.split());
            if (upset == Upset.NONE) {
                runInPeace(operation, visit);
            } else {
                runUpset(operation, visit);
                recover(instrument, upset);
            }
            station.bench().ifPresent(bench -> checkWhoHeard(bench, operation, instrument.address()));
        } catch (Failed | AssertionError e) {
            throw new AssertionError(
                    "%s, after %d operations, in %s on %s with upset %s: %s"
                            .formatted(
                                    station.label(), tally.operations(), operation, instrument, upset, e.getMessage()),
                    e);
        }
        tally.count(upset);
    }

    /** A write to the mute instrument that was upset has not been checked and taken off the record by its visit. */
    private static void checkWhoHeard(WatchedBench bench, Operation operation, Address addressed) {
        assertThat(bench.takeHeard().keySet())
                .as("the instruments that heard data")
                .isSubsetOf(
                        operation == Operation.WRITE_ELSEWHERE ? List.of(addressed, Station.MUTE) : List.of(addressed));
    }

    private void runInPeace(Operation operation, Visit visit) throws Failed {
        long start = System.nanoTime();
        Task.start(operation.name(), () -> operation.run(visit)).await();
        usualTime.put(operation, Duration.ofNanos(System.nanoTime() - start));
    }

    private void runUpset(Operation operation, Visit visit) throws Failed {
        long delay = (long) (random.nextDouble() * usualTime.get(operation).toNanos());
        Task upsetting = Task.start(visit.upset().name(), () -> {
            LockSupport.parkNanos(delay);
            inflict(visit);
        });
        try {
            Task.start(operation.name(), () -> operation.run(visit)).await();
        } catch (Failed failure) {
            if (!visit.upset().excuses(failure)) {
                throw failure;
            }
            tally.countInterruption();
        }
        upsetting.await();
    }

    private void inflict(Visit visit) {
        switch (visit.upset()) {
            case NONE -> {}
            case CANCEL -> visit.cancellation().cancel();
            case CUT -> station.hardware().orElseThrow().dropConnections();
            case DISCONNECT -> workbench.disconnect(config.name());
        }
    }

    /** The very next query has to work, except that it may be the one to find out about a cut. */
    private void recover(Resource instrument, Upset upset) {
        SplittableRandom tags = random.split();
        for (int spare = upset == Upset.CUT ? 1 : 0; ; spare--) {
            try {
                Task.start("Recovery", visit(instrument, Upset.NONE, tags)::queryAfterUpset)
                        .await();
                return;
            } catch (Failed failure) {
                if (spare == 0) {
                    throw new AssertionError("No recovery: " + failure.getMessage(), failure);
                }
            }
        }
    }

    private Visit visit(Resource instrument, Upset upset, SplittableRandom own) {
        return new Visit(station, workbench.bus(config), driver, instrument, upset, new Cancellation(), own);
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

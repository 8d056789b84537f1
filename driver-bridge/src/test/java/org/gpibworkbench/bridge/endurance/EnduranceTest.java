package org.gpibworkbench.bridge.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Short and always the same, unless the {@code endurance} profile or these properties say otherwise. */
class EnduranceTest {
    private final int operations = Integer.getInteger("endurance.operations", 600);

    /** It fixes each lane's operations, data and upsets, but not how the threads interleave. */
    private final long seed = seed(System.getProperty("endurance.seed", "488"));

    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void everyBackEndStaysRightThroughCancelsCutsAndKills(@TempDir Path folder) throws Exception {
        System.out.printf("Endurance: -Dendurance.operations=%d -Dendurance.seed=%d%n", operations, seed);
        try (var lab = new Lab(folder)) {
            List<Lane> lanes = lanesOf(lab);
            sideBySide(lanes, Lane::warmUp);
            sideBySide(lanes, Lane::comeToRest);
            Footprint before = Footprint.now();

            double perWeight =
                    (double) operations / lanes.stream().mapToInt(Lane::weight).sum();
            sideBySide(lanes, lane -> lane.run((int) Math.ceil(perWeight * lane.weight())));
            sideBySide(lanes, Lane::comeToRest);
            Footprint after = before.later();

            System.out.println(Tally.HEADING);
            lanes.forEach(lane -> System.out.println(lane.report()));
            System.out.printf("Before: %s%nAfter:  %s%n", before, after);
            assertThat(after.exceeds(before))
                    .withFailMessage("Growth from %s to %s", before, after)
                    .isFalse();
        }
    }

    private List<Lane> lanesOf(Lab lab) throws GpibException {
        var random = new SplittableRandom(seed);
        var lanes = new ArrayList<Lane>();
        for (Station station : lab.stations()) {
            InterfaceConfig config = lab.workbench().find(new InterfaceName(lanes.size()));
            lanes.add(new Lane(lab.workbench(), config, station, random.split()));
        }
        return lanes;
    }

    /** The first lane to fail stops the others. */
    private static void sideBySide(List<Lane> lanes, Consumer<Lane> work)
            throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            var finished = new ExecutorCompletionService<Lane>(threads);
            for (Lane lane : lanes) {
                var unused = finished.submit(() -> work.accept(lane), lane);
            }
            for (int count = 0; count < lanes.size(); count++) {
                finished.take().get();
            }
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    private static long seed(String text) {
        return text.equals("random") ? new SplittableRandom().nextInt(Integer.MAX_VALUE) : Long.parseLong(text);
    }
}

package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.Random;

/** Gaussian noise that is the same in every run. */
final class GaussianNoise {
    private static final long SEED = 488;

    private final Random random = new Random(SEED);

    double around(double value, double deviation) {
        return value + deviation * random.nextGaussian();
    }
}

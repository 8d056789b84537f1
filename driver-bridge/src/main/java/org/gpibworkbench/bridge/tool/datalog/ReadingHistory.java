package org.gpibworkbench.bridge.tool.datalog;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A channel's measurements against time, in at most 2 MB. When the history is full, the newest points are kept
 * unchanged. The older ones are divided into equal time buckets, each of which keeps its minimum, its maximum and one
 * gap.
 *
 * <p>The points of an instance never change, so any thread may read them. {@link #plus} returns an instance that shares
 * the arrays and writes past this one's end, so it may be called only on the latest instance.
 */
public final class ReadingHistory {
    public static final ReadingHistory EMPTY = new ReadingHistory(new double[0], new double[0], 0);

    static final int CAPACITY = 1 << 17;
    static final int RECENT = CAPACITY / 4;
    private static final int BUCKETS = CAPACITY / 16;

    private final double[] seconds;
    private final double[] values;
    private final int size;

    private ReadingHistory(double[] seconds, double[] values, int size) {
        this.seconds = seconds;
        this.values = values;
        this.size = size;
    }

    public int size() {
        return size;
    }

    /** Returns the time of a point, in seconds from the start of the run. */
    public double seconds(int index) {
        return seconds[index];
    }

    /** Returns the value of a point, or NaN if nothing was measured. */
    public double value(int index) {
        return values[index];
    }

    ReadingHistory plus(double second, double value) {
        if (size == seconds.length) {
            return (size < CAPACITY ? grown() : thinned()).plus(second, value);
        }
        seconds[size] = second;
        values[size] = value;
        return new ReadingHistory(seconds, values, size + 1);
    }

    private ReadingHistory grown() {
        int room = Math.min(CAPACITY, Math.max(64, 2 * size));
        return new ReadingHistory(Arrays.copyOf(seconds, room), Arrays.copyOf(values, room), size);
    }

    private ReadingHistory thinned() {
        int old = size - RECENT;
        double bucketWidth = (seconds[old] - seconds[0]) / BUCKETS;
        IntStream.Builder kept = IntStream.builder().add(0);
        for (int from = 1; from < old; ) {
            int to = from;
            while (to < old && seconds[to] <= seconds[from] + bucketWidth) {
                to++;
            }
            extremesAndGap(from, to).forEach(kept);
            from = to;
        }
        int[] indices =
                IntStream.concat(kept.build(), IntStream.range(old, size)).toArray();
        return new ReadingHistory(pick(seconds, indices), pick(values, indices), indices.length);
    }

    private IntStream extremesAndGap(int from, int to) {
        int lowest = -1;
        int highest = -1;
        int gap = -1;
        for (int i = from; i < to; i++) {
            if (Double.isNaN(values[i])) {
                gap = i;
            } else {
                lowest = lowest < 0 || values[i] < values[lowest] ? i : lowest;
                highest = highest < 0 || values[i] > values[highest] ? i : highest;
            }
        }
        return IntStream.of(lowest, highest, gap).filter(i -> i >= 0).sorted().distinct();
    }

    private static double[] pick(double[] all, int[] indices) {
        return IntStream.of(indices).mapToDouble(i -> all[i]).toArray();
    }
}

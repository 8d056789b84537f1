package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.Arrays;

/** An image in memory, so that drawing needs no AWT. Colours are {@code 0xRRGGBB}; rectangles must lie inside it. */
final class Raster {
    private static final int BYTES_PER_PIXEL = 3;

    private final int width;
    private final int height;
    private final byte[] samples;

    Raster(int width, int height) {
        this.width = width;
        this.height = height;
        this.samples = new byte[width * height * BYTES_PER_PIXEL];
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    /** Returns the red, green and blue bytes of each pixel in a row. */
    byte[] row(int y) {
        return Arrays.copyOfRange(samples, indexOf(0, y), indexOf(width, y));
    }

    boolean isBlack(int x, int y) {
        int index = indexOf(x, y);
        return (samples[index] | samples[index + 1] | samples[index + 2]) == 0;
    }

    void fill(int left, int top, int columns, int rows, int colour) {
        tint(left, top, columns, rows, colour, 1);
    }

    /** Blends a colour over a rectangle, with an opacity from 0 to 1. */
    void tint(int left, int top, int columns, int rows, int colour, double opacity) {
        for (int y = top; y < top + rows; y++) {
            for (int x = left; x < left + columns; x++) {
                int index = indexOf(x, y);
                blend(index, colour >> 16, opacity);
                blend(index + 1, colour >> 8, opacity);
                blend(index + 2, colour, opacity);
            }
        }
    }

    private void blend(int index, int sample, double opacity) {
        samples[index] = (byte) Math.round((sample & 0xFF) * opacity + (samples[index] & 0xFF) * (1 - opacity));
    }

    private int indexOf(int x, int y) {
        return (y * width + x) * BYTES_PER_PIXEL;
    }
}

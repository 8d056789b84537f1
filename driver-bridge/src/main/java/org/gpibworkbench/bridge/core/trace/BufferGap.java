package org.gpibworkbench.bridge.core.trace;

/**
 * The part of a call's buffer that was not kept.
 *
 * @param at the number of bytes before the gap
 */
public record BufferGap(int at, int length) {
    static final BufferGap NONE = new BufferGap(0, 0);

    public boolean isEmpty() {
        return length == 0;
    }
}

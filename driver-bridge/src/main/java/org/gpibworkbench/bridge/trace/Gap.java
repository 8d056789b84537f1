package org.gpibworkbench.bridge.trace;

/**
 * The part of a call's buffer that was not kept.
 *
 * @param at how many bytes come before it
 */
public record Gap(int at, int length) {
    static final Gap NONE = new Gap(0, 0);

    public boolean isEmpty() {
        return length == 0;
    }
}

package org.gpibworkbench.bridge.api;

/**
 * The type of each number in a binary block. A block does not say which type it holds, so use the one that the
 * instrument has been set to. Later releases may add types.
 */
public enum BinaryType {
    /** An 8-bit signed integer. */
    INT8,
    /** An 8-bit unsigned integer. */
    UINT8,
    /** A 16-bit signed integer. */
    INT16,
    /** A 16-bit unsigned integer. */
    UINT16,
    /** A 32-bit signed integer. */
    INT32,
    /** A 32-bit unsigned integer. */
    UINT32,
    /** An IEEE 754 single-precision number, which SCPI calls {@code REAL,32}. */
    FLOAT32,
    /** An IEEE 754 double-precision number, which SCPI calls {@code REAL,64}. */
    FLOAT64
}

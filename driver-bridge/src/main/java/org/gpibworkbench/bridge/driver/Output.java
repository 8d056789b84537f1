package org.gpibworkbench.bridge.driver;

/** The output of a {@link Function} besides its status and count, and the part of the {@link Result} that holds it. */
public enum Output {
    /** The function has no other output. */
    NONE,
    /** A setting as it was before the call, in {@link Result#value}; -1 if the back end cannot tell. */
    PREVIOUS_VALUE,
    /** A setting, a descriptor, or 1 for yes and 0 for no, in {@link Result#value}. */
    NUMBER,
    /** A status byte, or the data lines of a parallel poll with DIO1 lowest, in {@link Result#value}. */
    BYTE,
    /** The {@linkplain org.gpibworkbench.bridge.gpib.BusLine control lines}, in {@link Result#value}. */
    LINES,
    /** The bytes that arrived, even before a failure, in {@link Result#data}. */
    DATA,
    /** The listeners that were found, in {@link Result#addresses}. */
    ADDRESS_LIST,
    /**
     * A number for each address in the call's list, in {@link Result#numbers}. The list is shorter if the call stopped
     * early.
     */
    NUMBER_LIST
}

package org.gpibworkbench.bridge.backend.calls;

/** The C interface that a program was written for, which decides the behaviour that it expects from a driver. */
public enum ApiFlavour {
    NI_488,
    LINUX_GPIB
}

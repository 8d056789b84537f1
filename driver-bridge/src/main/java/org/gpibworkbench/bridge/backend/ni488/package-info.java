/** Finds, loads and calls a GPIB library written in C. Only this package uses JNA. */
package org.gpibworkbench.bridge.backend.ni488;

/** Starts a program with the stand-in library, whose source is in {@code src/main/c}, in place of a GPIB driver's. */
package org.gpibworkbench.bridge.server.shim;

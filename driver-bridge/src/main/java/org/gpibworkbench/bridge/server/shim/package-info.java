/**
 * Unpacks the shim library, which {@code gpibctl run} substitutes for a GPIB driver's library. Its source is in {@code
 * src/main/c}.
 */
package org.gpibworkbench.bridge.server.shim;

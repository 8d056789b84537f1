/**
 * Prologix GPIB-USB and GPIB-ETHERNET adapters, and the AR488 that speaks their language.
 *
 * <p>The host sends lines: one that starts with {@code ++} is for the adapter, and any other goes to the addressed
 * instrument. What comes back has no framing, no status and no sign of a timeout. So every exchange here ends with a
 * question whose answer is known, the {@linkplain Fence fence}, and all that comes before that answer belongs to it.
 */
package org.gpibworkbench.bridge.backend.prologix;

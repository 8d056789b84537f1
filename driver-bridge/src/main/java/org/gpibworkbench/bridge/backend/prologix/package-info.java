/**
 * Prologix GPIB-USB and GPIB-ETHERNET adapters, and the AR488, which has a compatible command set.
 *
 * <p>The host sends lines. One that starts with {@code ++} is for the adapter, and any other goes to the addressed
 * instrument. The adapter's output has no framing, no status and no sign of a timeout. Every exchange here therefore
 * ends with a {@link SyncQuery}, whose answer is known, and all the output before that answer belongs to the exchange.
 * {@link ReadCycle} and {@link ReplyDecoder} decide where a read ends.
 */
package org.gpibworkbench.bridge.backend.prologix;

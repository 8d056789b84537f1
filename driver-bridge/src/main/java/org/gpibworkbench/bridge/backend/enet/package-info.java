/**
 * NI's GPIB-ENET/100 and /1000, reached directly. NI never published the protocol; this follows what others decoded
 * from captures, and sends no request that has not been seen to work.
 *
 * <p>A client holds one handle for the board and one for each instrument. A handle is a command connection with one or
 * more side connections bound to it. The /100 hangs until its power is cycled if a handle is closed before it is bound,
 * and it has no way to abort a request. So an exchange that has begun is always finished, on a thread of its own, and
 * long waits are made of short ones.
 */
package org.gpibworkbench.bridge.backend.enet;

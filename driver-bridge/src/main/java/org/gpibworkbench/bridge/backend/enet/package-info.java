/**
 * NI's GPIB-ENET/100 and /1000 (each called a box here), reached without NI's software. NI never published the
 * protocol. This package follows what others decoded from captures, and sends no request that has not been seen to
 * work.
 *
 * <p>A client holds one handle for the board and one for each instrument. A handle is a command connection with one or
 * more side connections bound to it. The /100 hangs until its power is cycled if a handle is closed before it is bound,
 * and it has no way to abort a request. An exchange that has begun is therefore always finished, on a thread of its
 * own, and a long wait is divided into short requests, called slices.
 */
package org.gpibworkbench.bridge.backend.enet;

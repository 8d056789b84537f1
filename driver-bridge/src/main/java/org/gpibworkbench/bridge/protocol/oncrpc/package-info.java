/** What both ends of VXI-11 share: its numbers, and as much of ONC RPC, XDR and the portmapper as it takes. */
package org.gpibworkbench.bridge.protocol.oncrpc;

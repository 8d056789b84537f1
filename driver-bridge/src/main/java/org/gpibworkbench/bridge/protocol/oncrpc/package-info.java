/** The parts of ONC RPC and XDR that the VXI-11 client and server need. */
package org.gpibworkbench.bridge.protocol.oncrpc;

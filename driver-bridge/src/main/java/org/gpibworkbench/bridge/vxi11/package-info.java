/** LAN/GPIB gateways that speak VXI-11 and VXI-11.2, with as much of ONC RPC and XDR as that takes. */
package org.gpibworkbench.bridge.vxi11;

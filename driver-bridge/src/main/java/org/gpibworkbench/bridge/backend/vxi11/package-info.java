/** LAN/GPIB gateways that speak VXI-11 and VXI-11.2. */
package org.gpibworkbench.bridge.backend.vxi11;

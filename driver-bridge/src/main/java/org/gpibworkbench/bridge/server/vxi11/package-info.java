/** Offers any bus to other programs as a VXI-11.2 gateway. {@link Vxi11Gateway} is the entry point. */
package org.gpibworkbench.bridge.server.vxi11;

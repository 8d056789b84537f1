/** Offers any bus to other programs as a VXI-11.2 gateway. {@link Gateway} is the way in. */
package org.gpibworkbench.bridge.server.vxi11;

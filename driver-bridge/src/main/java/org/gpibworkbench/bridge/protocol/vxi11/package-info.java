/** The numbers and errors of VXI-11, which the client and the server share. */
package org.gpibworkbench.bridge.protocol.vxi11;

/** The Bus tab: the control lines, the operations on a whole bus, and service requests. */
package org.gpibworkbench.app.bus;

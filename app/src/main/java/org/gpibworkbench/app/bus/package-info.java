/** The Bus tab: the control lines, what can be done to a whole bus, and who asks for service. */
package org.gpibworkbench.app.bus;

/** The troubleshooter: chains of checks, from the software out to the instruments. */
package org.gpibworkbench.bridge.tool.doctor;

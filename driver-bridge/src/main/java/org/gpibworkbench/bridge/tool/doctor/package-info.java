/** The Troubleshooter, which runs sequences of checks from the software outward to the instruments. */
package org.gpibworkbench.bridge.tool.doctor;

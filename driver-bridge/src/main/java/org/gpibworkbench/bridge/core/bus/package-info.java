/** Operations on a whole bus: scanning, polling, command bytes and recovery. */
package org.gpibworkbench.bridge.core.bus;

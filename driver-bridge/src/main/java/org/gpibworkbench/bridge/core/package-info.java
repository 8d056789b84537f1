/**
 * The operations that the window and the command line share: list interfaces, scan, identify and exchange messages.
 * They block their caller, may be called from any thread, and stop when their cancellation is raised.
 */
package org.gpibworkbench.bridge.core;

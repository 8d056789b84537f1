/**
 * The operations that the window and the command line share: list interfaces, scan, identify and exchange messages.
 * They block their caller, may be called from any thread, and stop when their token is cancelled.
 */
package org.gpibworkbench.bridge.core;

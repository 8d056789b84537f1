/**
 * The client side of inter-process communication, and its protocol. While the window is open, a workbench in another
 * process leases the window's buses, one job at a time, instead of opening the adapters itself.
 */
@NullMarked
package org.gpibworkbench.bridge.core.ipc;

import org.jspecify.annotations.NullMarked;

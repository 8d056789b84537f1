/**
 * Offers one process's buses to the same user's other processes over a Unix-domain socket. Programs that use the shim
 * library send one call at a time, and other workbenches lease a bus for one job at a time.
 */
package org.gpibworkbench.bridge.server.ipc;

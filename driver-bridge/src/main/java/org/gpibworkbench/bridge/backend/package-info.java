/** The way to each interface's driver: choosing it, opening it, locking it, and its board for one job. */
package org.gpibworkbench.bridge.backend;

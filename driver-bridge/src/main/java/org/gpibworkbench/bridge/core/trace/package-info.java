/** Spy: records NI-488.2 calls, keeps the latest, and writes and reads them as files. */
package org.gpibworkbench.bridge.core.trace;

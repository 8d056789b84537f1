/** The options of a job, the order in which jobs get a bus, and the lock that {@code iblck} takes on an interface. */
package org.gpibworkbench.bridge.core.lock;

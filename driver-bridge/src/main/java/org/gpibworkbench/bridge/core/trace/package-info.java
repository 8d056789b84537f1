/** The core of Spy, which records NI-488.2 calls, keeps the most recent ones, and saves and loads them. */
package org.gpibworkbench.bridge.core.trace;

/** The seam that every back end implements: NI-488.2 calls as values, and their results. */
package org.gpibworkbench.bridge.driver;

/**
 * The {@link org.gpibworkbench.bridge.driver.Driver} interface that every back end implements, with NI-488.2 calls and
 * their results as immutable values.
 */
package org.gpibworkbench.bridge.driver;

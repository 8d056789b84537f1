/**
 * Talks to instruments from a program of your own, through any interface that GPIB Workbench can use. Start from
 * {@link org.gpibworkbench.bridge.api.Gpib}.
 */
package org.gpibworkbench.bridge.api;

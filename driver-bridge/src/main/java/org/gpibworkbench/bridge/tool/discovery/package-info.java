/** Finds adapters, checks the addresses that they report, and helps to change their network settings. */
package org.gpibworkbench.bridge.tool.discovery;

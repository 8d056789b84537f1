/** Finds adapters, judges what they report, and helps to change their network settings. */
package org.gpibworkbench.bridge.tool.discovery;

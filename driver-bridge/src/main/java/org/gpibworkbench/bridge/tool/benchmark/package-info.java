/** Measures the rate and the latency of a query. */
package org.gpibworkbench.bridge.tool.benchmark;

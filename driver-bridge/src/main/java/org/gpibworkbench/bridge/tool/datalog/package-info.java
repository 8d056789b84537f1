/** Live readings: queries repeated at an interval, with their statistics, their history and their log. */
package org.gpibworkbench.bridge.tool.datalog;

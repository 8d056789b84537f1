/** The numbers in instruments' replies, and their form in a CSV file. */
package org.gpibworkbench.bridge.format.number;

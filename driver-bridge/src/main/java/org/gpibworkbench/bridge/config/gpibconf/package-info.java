/** Import and export: the whole configuration, and linux-gpib's gpib.conf in both directions. */
package org.gpibworkbench.bridge.config.gpibconf;

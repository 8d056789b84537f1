/** Text as people type and read it: typed messages, hex dumps, CSV fields, shell quoting and code templates. */
package org.gpibworkbench.bridge.format.text;

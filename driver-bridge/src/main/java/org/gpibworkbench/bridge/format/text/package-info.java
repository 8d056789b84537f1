/** Text as people type and read it: escapes, hex dumps, CSV fields, shell quoting and code templates. */
package org.gpibworkbench.bridge.format.text;

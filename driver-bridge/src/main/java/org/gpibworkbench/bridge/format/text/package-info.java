/** Bytes as people type and read them: escapes, hex dumps and CSV fields. */
package org.gpibworkbench.bridge.format.text;

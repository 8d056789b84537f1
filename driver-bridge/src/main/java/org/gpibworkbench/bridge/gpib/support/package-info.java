/** The text forms of bytes and of durations, which the public types use. They are not exported to other programs. */
package org.gpibworkbench.bridge.gpib.support;

/** Helpers that every layer shares, and that are not part of the public library. */
package org.gpibworkbench.bridge.util;

/** Helpers that every layer shares, and that are no part of the public library. */
package org.gpibworkbench.bridge.util;

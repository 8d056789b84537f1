/** Argument validation, logging and call implementations that several drivers share. */
package org.gpibworkbench.bridge.backend.calls;

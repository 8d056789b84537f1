/** Sends a message to an instrument and reads its reply, with advice for the user when that fails. */
package org.gpibworkbench.bridge.core.message;

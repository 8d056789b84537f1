/** One message and its reply: the settings, the reading, and advice when it fails. */
package org.gpibworkbench.bridge.core.message;

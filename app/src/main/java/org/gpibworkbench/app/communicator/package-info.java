/** Talking to one instrument: the send field, the transcript and the status word. */
package org.gpibworkbench.app.communicator;

/** The Communicator, which talks to one instrument: the command field, the transcript and the status word. */
package org.gpibworkbench.app.communicator;

/** Keeps the log of unexpected exceptions and the diagnostic log, for the window and for gpibctl. It does not use JavaFX. */
package org.gpibworkbench.app.log;

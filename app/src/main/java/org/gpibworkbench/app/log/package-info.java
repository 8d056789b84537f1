/** Keeps the log of unexpected exceptions and the diagnostic log, for the window and for gpibctl. It knows no JavaFX. */
package org.gpibworkbench.app.log;

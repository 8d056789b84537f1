/** Keeps a record of unexpected exceptions, for the window and for gpibctl. It knows no JavaFX. */
package org.gpibworkbench.app.log;

/** The configuration as the window has it, and the editor for any entry's settings. */
package org.gpibworkbench.app.settings;

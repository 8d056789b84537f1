/** The window's view of the configuration, and the editor for any entry's settings. */
package org.gpibworkbench.app.settings;

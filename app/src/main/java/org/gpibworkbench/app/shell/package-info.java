/** The main window: menus, toolbar, status bar and dialogs around the explorer. */
package org.gpibworkbench.app.shell;

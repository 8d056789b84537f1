/** The tree of interfaces and instruments, and the page for each. */
package org.gpibworkbench.app.explorer;

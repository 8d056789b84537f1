/** The Interactive Control tab: the interpreter of {@code gpibctl interactive}, in the window. */
package org.gpibworkbench.app.interactive;

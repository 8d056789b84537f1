/** The Spy page: the calls of this window and of other programs, as they happen or from a file. */
package org.gpibworkbench.app.spy;

/** The interface that a page of the window implements, and the services that the window offers to it. */
@NullMarked
package org.gpibworkbench.app.page;

import org.jspecify.annotations.NullMarked;

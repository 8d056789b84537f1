/** What a page of the window is, and what the window offers to it. */
@NullMarked
package org.gpibworkbench.app.page;

import org.jspecify.annotations.NullMarked;

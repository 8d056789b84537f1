/** How one kind of interface receives a plot that is started from an instrument's front panel. */
@NullMarked
package org.gpibworkbench.bridge.backend.listen;

import org.jspecify.annotations.NullMarked;

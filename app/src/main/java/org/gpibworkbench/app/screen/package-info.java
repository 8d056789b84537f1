/** Capture Screen and Wait for a Plot, which get a picture from an instrument. */
@NullMarked
package org.gpibworkbench.app.screen;

import org.jspecify.annotations.NullMarked;

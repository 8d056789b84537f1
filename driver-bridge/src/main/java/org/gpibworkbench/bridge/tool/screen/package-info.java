/** Gets a picture of an instrument's screen, by asking for it with a recipe or by waiting for a plot. */
@NullMarked
package org.gpibworkbench.bridge.tool.screen;

import org.jspecify.annotations.NullMarked;

/** The help window: the pages of {@code docs}, which the build packages, drawn with JavaFX's own nodes. */
package org.gpibworkbench.app.help;

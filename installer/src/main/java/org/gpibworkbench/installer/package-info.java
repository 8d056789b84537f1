/** Programs that the build runs to make files for the installers. They are not shipped. */
@NullMarked
package org.gpibworkbench.installer;

import org.jspecify.annotations.NullMarked;

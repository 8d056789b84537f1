/** How a sample program reaches an instrument through one kind of interface. */
@NullMarked
package org.gpibworkbench.bridge.backend.sample;

import org.jspecify.annotations.NullMarked;

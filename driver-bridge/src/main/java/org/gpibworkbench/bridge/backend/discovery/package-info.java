/** What a kind of interface implements so that its adapters can be found, on this computer or on a network. */
@NullMarked
package org.gpibworkbench.bridge.backend.discovery;

import org.jspecify.annotations.NullMarked;

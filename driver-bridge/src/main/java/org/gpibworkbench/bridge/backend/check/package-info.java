/** What a kind of interface implements for the Troubleshooter, and the checks that several kinds share. */
@NullMarked
package org.gpibworkbench.bridge.backend.check;

import org.jspecify.annotations.NullMarked;

/** The diagnostic log, which records connections, failures and the bytes that adapters send and receive. */
@NullMarked
package org.gpibworkbench.bridge.util.log;

import org.jspecify.annotations.NullMarked;

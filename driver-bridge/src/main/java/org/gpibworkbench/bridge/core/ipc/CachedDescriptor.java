package org.gpibworkbench.bridge.core.ipc;

import org.gpibworkbench.bridge.gpib.Address;

/** A device descriptor that a client keeps open between leases only to speed up its next query. */
public record CachedDescriptor(int handle, Address address) {}

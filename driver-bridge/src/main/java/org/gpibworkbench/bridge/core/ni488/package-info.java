/** The NI-488.2 driver that spans every interface: descriptors, waits, notifications and asynchronous transfers. */
package org.gpibworkbench.bridge.core.ni488;

/** One implementation of NI-488.2 for every kind of adapter, on top of the small {@link Adapter} interface. */
package org.gpibworkbench.bridge.backend.adapter;

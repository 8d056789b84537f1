package org.gpibworkbench.bridge.config;

import org.gpibworkbench.bridge.gpib.GpibException;

/** A change to the configuration. It is applied again if someone else saves first, so it has no side effects. */
public interface ConfigEdit {
    Configuration apply(Configuration current) throws GpibException;
}

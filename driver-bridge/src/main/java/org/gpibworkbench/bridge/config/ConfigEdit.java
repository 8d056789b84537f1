package org.gpibworkbench.bridge.config;

import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * A change to the configuration. It must have no side effects, because it is applied again if another program saves
 * first.
 */
public interface ConfigEdit {
    Configuration apply(Configuration current) throws GpibException;
}

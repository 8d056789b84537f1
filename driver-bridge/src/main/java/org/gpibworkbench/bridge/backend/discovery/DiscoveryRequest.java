package org.gpibworkbench.bridge.backend.discovery;

import java.util.Optional;
import org.gpibworkbench.bridge.config.Configuration;

/**
 * One search of the network.
 *
 * @param host the one host to ask, as the user typed it, or empty for every local network
 * @param patient whether to wait and ask again for adapters that ignore queries for a while after answering one
 * @param known the interfaces that are configured already
 */
public record DiscoveryRequest(Optional<String> host, boolean patient, Configuration known) {}

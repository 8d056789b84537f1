package org.gpibworkbench.bridge.server.vxi11;

import java.time.Instant;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;

/** A client's handle on an instrument or on the interface. */
final class GatewayLink {
    private final int id;
    private final GatewayClient owner;
    private final Vxi11DeviceName device;
    private final Instant since = Instant.now();
    private volatile Optional<Bytes> srqHandle = Optional.empty();
    private volatile boolean destroyed;

    GatewayLink(int id, GatewayClient owner, Vxi11DeviceName device) {
        this.id = id;
        this.owner = owner;
        this.device = device;
    }

    int id() {
        return id;
    }

    GatewayClient owner() {
        return owner;
    }

    Vxi11DeviceName device() {
        return device;
    }

    Instant since() {
        return since;
    }

    /** What to send its owner for a service request, or empty to send nothing. */
    void reportRequestsWith(Optional<Bytes> handle) {
        srqHandle = handle;
    }

    boolean wantsRequests() {
        return srqHandle.isPresent();
    }

    void reportRequest() {
        srqHandle.ifPresent(owner.interrupts()::send);
    }

    void markDestroyed() {
        destroyed = true;
    }

    boolean isDestroyed() {
        return destroyed;
    }
}

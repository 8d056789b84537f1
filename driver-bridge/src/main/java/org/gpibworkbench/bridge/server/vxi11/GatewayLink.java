package org.gpibworkbench.bridge.server.vxi11;

import java.time.Instant;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;

/** A VXI-11 link, which is a client's handle to an instrument or to the interface. */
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

    /** Sets the handle to send to the client with each service request. An empty value disables the reports. */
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

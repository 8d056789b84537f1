package org.gpibworkbench.bridge.share;

import java.time.Instant;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;

/** A client's handle on an instrument or on the interface. */
final class Link {
    private final int id;
    private final Client owner;
    private final DeviceName device;
    private final Instant since = Instant.now();
    private volatile Optional<Bytes> srqHandle = Optional.empty();
    private volatile boolean destroyed;

    Link(int id, Client owner, DeviceName device) {
        this.id = id;
        this.owner = owner;
        this.device = device;
    }

    int id() {
        return id;
    }

    Client owner() {
        return owner;
    }

    DeviceName device() {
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

package org.gpibworkbench.bridge.core.ipc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.backend.process.CallCodec;
import org.gpibworkbench.bridge.core.message.ServiceRequest;

/**
 * What a client sends when it ends a lease.
 *
 * @param serviceRequests the autopolled service requests that the client's job has not taken
 * @param cached the descriptors that the server must close before anyone else uses the board, because a driver
 *     autopolls every open device and would queue a service request where nobody else can see it
 */
public record LeaseEnd(List<ServiceRequest> serviceRequests, List<CachedDescriptor> cached) {
    void writeTo(CallCodec wire) throws IOException {
        Lease.writeRequests(wire, serviceRequests);
        wire.writeNumber(cached.size());
        for (CachedDescriptor descriptor : cached) {
            wire.writeNumber(descriptor.handle());
            Lease.writeAddress(wire, descriptor.address());
        }
    }

    public static LeaseEnd readFrom(CallCodec wire) throws IOException {
        List<ServiceRequest> serviceRequests = Lease.readRequests(wire);
        List<CachedDescriptor> cached = new ArrayList<>();
        for (int left = wire.readNumber(); left > 0; left--) {
            cached.add(new CachedDescriptor(wire.readNumber(), Lease.readAddress(wire)));
        }
        return new LeaseEnd(serviceRequests, cached);
    }
}

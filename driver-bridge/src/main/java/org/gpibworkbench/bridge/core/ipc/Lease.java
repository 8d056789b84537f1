package org.gpibworkbench.bridge.core.ipc;

import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gpibworkbench.bridge.backend.process.CallCodec;
import org.gpibworkbench.bridge.core.message.ServiceRequest;
import org.gpibworkbench.bridge.format.number.StatusByte;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Option;

/**
 * A client's use of one of the window's boards for one job. The board has been given its saved settings.
 *
 * @param index the board's descriptor
 * @param fresh whether the driver is new to this client, in which case the client's earlier descriptors are gone
 * @param changed whether anything may have changed the board since this client's last job
 * @param cacheClosed whether the server has closed the descriptors in this client's last {@link LeaseEnd#cached}
 * @param lacking the options that the driver is known not to have
 * @param refused the reason why the driver refused each saved setting, by the setting's key
 * @param serviceRequests the requests that autopolling has answered. The client sends back those that it does not use
 */
public record Lease(
        int index,
        String driverName,
        boolean fresh,
        boolean changed,
        boolean cacheClosed,
        Set<Option> lacking,
        Map<String, String> refused,
        List<ServiceRequest> serviceRequests) {
    public void writeTo(CallCodec wire) throws IOException {
        wire.writeNumber(index);
        wire.writeText(driverName);
        wire.writeFlag(fresh);
        wire.writeFlag(changed);
        wire.writeFlag(cacheClosed);
        wire.writeNumber(lacking.size());
        for (Option option : lacking) {
            wire.writeText(option.name());
        }
        wire.writeNumber(refused.size());
        for (Map.Entry<String, String> refusal : refused.entrySet()) {
            wire.writeText(refusal.getKey());
            wire.writeText(refusal.getValue());
        }
        writeRequests(wire, serviceRequests);
    }

    static Lease readFrom(CallCodec wire) throws IOException {
        int index = wire.readNumber();
        String driverName = wire.readText();
        boolean fresh = wire.readFlag();
        boolean changed = wire.readFlag();
        boolean cacheClosed = wire.readFlag();
        Set<Option> lacking = EnumSet.noneOf(Option.class);
        for (int left = wire.readNumber(); left > 0; left--) {
            lacking.add(wire.readConstant(Option.class));
        }
        Map<String, String> refused = new LinkedHashMap<>();
        for (int left = wire.readNumber(); left > 0; left--) {
            refused.put(wire.readText(), wire.readText());
        }
        return new Lease(index, driverName, fresh, changed, cacheClosed, lacking, refused, readRequests(wire));
    }

    static void writeRequests(CallCodec wire, List<ServiceRequest> requests) throws IOException {
        wire.writeNumber(requests.size());
        for (ServiceRequest request : requests) {
            writeAddress(wire, request.address());
            wire.writeNumber(request.status().value());
        }
    }

    static List<ServiceRequest> readRequests(CallCodec wire) throws IOException {
        List<ServiceRequest> requests = new ArrayList<>();
        for (int left = wire.readNumber(); left > 0; left--) {
            requests.add(new ServiceRequest(readAddress(wire), new StatusByte(wire.readNumber() & 0xFF)));
        }
        return requests;
    }

    static void writeAddress(CallCodec wire, Address address) throws IOException {
        wire.writeNumber(address.primary());
        wire.writeNumber(address.sad());
    }

    static Address readAddress(CallCodec wire) throws IOException {
        int pad = wire.readNumber();
        int sad = wire.readNumber();
        if (!Address.isValid(pad, sad)) {
            throw new ProtocolException("The GPIB address is not valid");
        }
        return Address.ofPadSad(pad, sad);
    }
}

package org.gpibworkbench.bridge.core.ipc;

import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.gpibworkbench.bridge.backend.process.CallCodec;
import org.gpibworkbench.bridge.gpib.Option;

/**
 * A board that is ready for a borrower's job, and has been given its saved settings.
 *
 * @param index the board's descriptor
 * @param fresh whether its driver is new to this borrower, whose earlier descriptors are then gone
 * @param lacking the options that the driver is known not to have
 * @param refused why the driver would not take a saved setting, by the setting's key
 */
public record Lease(int index, String driverName, boolean fresh, Set<Option> lacking, Map<String, String> refused) {
    public void writeTo(CallCodec wire) throws IOException {
        wire.writeNumber(index);
        wire.writeText(driverName);
        wire.writeFlag(fresh);
        wire.writeNumber(lacking.size());
        for (Option option : lacking) {
            wire.writeText(option.name());
        }
        wire.writeNumber(refused.size());
        for (Map.Entry<String, String> refusal : refused.entrySet()) {
            wire.writeText(refusal.getKey());
            wire.writeText(refusal.getValue());
        }
    }

    static Lease readFrom(CallCodec wire) throws IOException {
        int index = wire.readNumber();
        String driverName = wire.readText();
        boolean fresh = wire.readFlag();
        Set<Option> lacking = EnumSet.noneOf(Option.class);
        for (int left = wire.readNumber(); left > 0; left--) {
            lacking.add(wire.readConstant(Option.class));
        }
        Map<String, String> refused = new LinkedHashMap<>();
        for (int left = wire.readNumber(); left > 0; left--) {
            refused.put(wire.readText(), wire.readText());
        }
        return new Lease(index, driverName, fresh, lacking, refused);
    }
}

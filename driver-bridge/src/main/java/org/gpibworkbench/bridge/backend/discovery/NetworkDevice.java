package org.gpibworkbench.bridge.backend.discovery;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.MacAddress;

/**
 * An adapter that answered a discovery query. A text field that its protocol does not report is empty.
 *
 * @param port the TCP port to connect to, if it is not the one that its type implies
 * @param busy whether it is serving another client, if it reports that
 * @param details whatever else it reports, by label, in the order to show it
 */
public record NetworkDevice(
        InterfaceProvider type,
        String model,
        String hostName,
        IpSettings ip,
        OptionalInt port,
        Optional<MacAddress> mac,
        String serial,
        String firmware,
        Optional<Boolean> busy,
        Map<String, String> details)
        implements FoundAdapter {
    @Override
    public String label() {
        return model + " at " + ip.address();
    }

    @Override
    public Settings settings() {
        return Settings.NONE
                .with(Fields.HOST, ip.address().toString())
                .with(Fields.PORT, port.stream().boxed().findFirst())
                .with(Fields.MAC, mac);
    }
}

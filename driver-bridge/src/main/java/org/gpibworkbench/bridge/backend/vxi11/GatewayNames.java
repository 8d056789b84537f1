package org.gpibworkbench.bridge.backend.vxi11;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.format.text.Typography;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * Parses the VISA resource name of an instrument behind a VXI-11 gateway, such as {@code
 * TCPIP0::host::gpib0,22::INSTR}.
 */
final class GatewayNames {
    private static final Pattern NAME = Pattern.compile(
            "(?i)TCPIP\\d*::(?:\\[(?<ipv6>[^]]+)]|(?<host>[^:,]+))"
                    + "(?:,(?<port>\\d{1,5}))?::(?<bus>[\\w.-]+), ?(?<primary>\\d{1,9})(?:, ?(?<secondary>\\d{1,9}))?(?:::INSTR)?");

    /** What a gateway's bus may be called if its interface has no gateway-name. */
    private static final List<String> DEFAULT_BUS_NAMES = List.of("gpib0", "hpib", "gpib");

    private GatewayNames() {}

    /** Returns whether the text is meant as the VISA resource name of a network device. */
    static boolean isNetworkName(String text) {
        return text.strip().toUpperCase(Locale.ROOT).startsWith("TCPIP");
    }

    /**
     * Finds the configured interface for the named gateway, and returns the instrument on it. Hosts are compared as
     * text, with no DNS lookup.
     */
    static Resource resolve(String text, Configuration configuration) throws GpibException {
        Matcher name = NAME.matcher(text.strip());
        if (!name.matches()) {
            throw GpibException.badInput(new Problem(
                    "\"" + text + "\" does not name an instrument on a GPIB bus.",
                    Typography.explain(text).orElseGet(configuration::describeInterfaces),
                    "Behind a gateway, use a name with a GPIB address, such as TCPIP0::host::gpib0,22::INSTR."));
        }
        String host = Objects.requireNonNullElse(name.group("ipv6"), name.group("host"));
        Optional<Integer> port = Optional.ofNullable(name.group("port")).map(Integer::valueOf);
        String bus = name.group("bus").toLowerCase(Locale.ROOT);
        List<InterfaceConfig> onHost = configuration.interfaces().stream()
                .filter(config -> isGateway(config, host, bus))
                .toList();
        Optional<InterfaceConfig> exact = onHost.stream()
                .filter(config -> config.get(Fields.PORT).equals(port))
                .findFirst();
        if (exact.isEmpty() && (port.isPresent() || onHost.isEmpty())) {
            throw GpibException.badInput(new Problem(
                    "No interface is configured for " + bus + " of the gateway at " + host
                            + port.map(number -> ", port " + number).orElse("") + ".",
                    configuration.describeInterfaces(),
                    "Write the host as it is configured, or add the gateway: gpibctl add GPIBn --type vxi11 --host "
                            + host
                            + port.map(number -> " --port " + number).orElse("")
                            + (DEFAULT_BUS_NAMES.contains(bus) ? "" : " --gateway-name " + bus),
                    ErrorCode.ENEB));
        } else if (exact.isEmpty() && onHost.size() > 1) {
            throw GpibException.badInput(new Problem(
                    "Several gateways are configured at " + host + ".",
                    configuration.describeInterfaces(),
                    "Put the port after the host and a comma, or use the interface's name, as in "
                            + onHost.get(0).name() + "::" + name.group("primary") + "."));
        }
        String secondary = name.group("secondary") == null ? "" : "::" + name.group("secondary");
        return Resource.parse(exact.orElse(onHost.get(0)).name() + "::" + name.group("primary") + secondary);
    }

    private static boolean isGateway(InterfaceConfig config, String host, String bus) {
        String configured = config.get(Vxi11Provider.GATEWAY_NAME);
        return config.type() == Vxi11Provider.VXI11
                && config.get(Fields.HOST).equalsIgnoreCase(host)
                && (configured.isEmpty() ? DEFAULT_BUS_NAMES.contains(bus) : configured.equalsIgnoreCase(bus));
    }
}

package org.gpibworkbench.bridge.backend.enet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.net.ConnectFailures;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.MacAddress;
import org.gpibworkbench.bridge.util.net.TcpLink;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The device information on a GPIB-ENET/1000's web server. Fetching it does not touch the box's GPIB ports. */
public final class Enet1000DeviceInfo {
    private static final String PATH = "/deviceinfo.xml";
    private static final String MAX_DEPTH = "8";

    private final Map<String, String> settings;

    private Enet1000DeviceInfo(Map<String, String> settings) {
        this.settings = settings;
    }

    /**
     * Fetches the information. The details of the result hold every setting that has a value, under the box's own name
     * for it.
     */
    public static NetworkDevice fetch(Endpoint web, Deadline deadline) throws GpibException {
        try {
            InetSocketAddress address = web.resolve(deadline);
            try (TcpLink link = TcpLink.connect(address, deadline)) {
                return decode(HttpPage.get(link, web, PATH, deadline));
            }
        } catch (ProtocolException e) {
            throw GpibException.failure(new Problem(
                    "The server at " + web + " does not describe itself as a GPIB-ENET/1000.",
                    Objects.requireNonNullElse(e.getMessage(), ""),
                    "Check the address and the port. For a GPIB-ENET/100, use discovery instead.",
                    ErrorCode.ENEB));
        } catch (IOException e) {
            throw deadline.isCancelled()
                    ? EnetFailures.cancelled(web)
                    : ConnectFailures.of("The GPIB-ENET/1000", web, e);
        }
    }

    static NetworkDevice decode(Bytes page) throws ProtocolException {
        Element root = parse(page);
        var settings = new LinkedHashMap<String, String>();
        for (Node node = root.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element setting && !setting.getTextContent().isBlank()) {
                settings.put(setting.getTagName(), setting.getTextContent().strip());
            }
        }
        var info = new Enet1000DeviceInfo(Collections.unmodifiableMap(settings));
        // NI's other network products serve the same page.
        if (!root.getTagName().equals("Settings")
                || !(info.text("DevClass") + info.text("ProdName")).contains("GPIB-ENET")) {
            throw new ProtocolException("Its page describes another kind of device.");
        }
        return info.device();
    }

    private NetworkDevice device() throws ProtocolException {
        Ipv4Address address = value("IPAddr", Ipv4Address::parse)
                .orElseThrow(() -> new ProtocolException("Its page gives no IP address."));
        return new NetworkDevice(
                EnetProvider.ENET1000,
                text("ProdName"),
                text("Hostname"),
                new IpSettings(
                        flag("DHCPEnabled"),
                        address,
                        value("SubnetMask", Ipv4Address::parse),
                        value("Gateway", Ipv4Address::parse)),
                OptionalInt.empty(),
                value("MAC", MacAddress::parse),
                text("SerialNo"),
                text("NormalVersion"),
                Optional.empty(),
                settings);
    }

    private String text(String name) {
        return settings.getOrDefault(name, "");
    }

    private Optional<Boolean> flag(String name) {
        return switch (text(name).toLowerCase(Locale.ROOT)) {
            case "1", "true", "yes" -> Optional.of(true);
            case "0", "false", "no" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    /** Parses a setting, or returns empty if it has an unexpected form. It still appears among the details. */
    private <T> Optional<T> value(String name, Parser<T> parser) {
        try {
            return Optional.of(parser.parse(text(name)));
        } catch (GpibException unreadable) {
            return Optional.empty();
        }
    }

    private static Element parse(Bytes page) throws ProtocolException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            // Without a DTD there are no entities to expand or fetch.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            DocumentBuilder builder = factory.newDocumentBuilder();
            // The default error handler prints to the terminal.
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(page.toArray())).getDocumentElement();
        } catch (SAXException | IOException e) {
            throw new ProtocolException("Its page is not plain, well-formed XML.");
        } catch (ParserConfigurationException e) {
            throw new AssertionError("Java's own parser has these features", e);
        }
    }

    private interface Parser<T> {
        T parse(String text) throws GpibException;
    }
}

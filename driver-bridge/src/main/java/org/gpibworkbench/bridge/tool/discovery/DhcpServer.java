package org.gpibworkbench.bridge.tool.discovery;

import java.util.Locale;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.MacAddress;

/**
 * The DHCP servers for which a reservation can be generated. A reservation gives a fixed address to an adapter whose IP
 * settings cannot be written.
 */
public enum DhcpServer {
    DNSMASQ("dnsmasq, Pi-hole or OpenWrt", """
            # Add to /etc/dnsmasq.conf, and restart dnsmasq.
            dhcp-host=%1$s,%2$s,%3$s
            """),
    ISC("ISC dhcpd", """
            # Add to /etc/dhcp/dhcpd.conf, and restart dhcpd.
            host %3$s {
              hardware ethernet %1$s;
              fixed-address %2$s;
              option host-name "%3$s";
            }
            """),
    KEA("Kea", """
            // Add to the "reservations" of subnet %4$s in kea-dhcp4.conf, and reload Kea.
            { "hw-address": "%1$s", "ip-address": "%2$s", "hostname": "%3$s" }
            """),
    WINDOWS("Windows Server", """
            # Run in PowerShell on the server, as an administrator.
            Add-DhcpServerv4Reservation -ScopeId %4$s -IPAddress %2$s -ClientId '%5$s' -Name '%3$s'
            """),
    ROUTER("A router's web page", """
            Look for "DHCP reservation" or "static lease", and enter:
            MAC address  %1$s
            IP address   %2$s
            Host name    %3$s
            """);

    private final String title;
    private final String layout;

    DhcpServer(String title, String layout) {
        this.title = title;
        this.layout = layout;
    }

    /** Returns the text of a reservation for this server. The values must have passed {@link IpAddressRules}. */
    public String reservation(MacAddress mac, Ipv4Address address, Ipv4Address mask, String hostName) {
        String colons = mac.toString().toLowerCase(Locale.ROOT);
        return layout.formatted(
                colons, address, hostName, new Ipv4Address(address.bits() & mask.bits()), colons.replace(':', '-'));
    }

    @Override
    public String toString() {
        return title;
    }
}

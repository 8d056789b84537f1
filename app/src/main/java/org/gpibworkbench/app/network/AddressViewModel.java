package org.gpibworkbench.app.network;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.backend.discovery.IpSetup;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.tool.discovery.DhcpServer;
import org.gpibworkbench.bridge.tool.discovery.Discovery;
import org.gpibworkbench.bridge.tool.discovery.DiscoveryResult;
import org.gpibworkbench.bridge.tool.discovery.IpAddressRules;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** A device's current and new network settings. The new ones are sent to the device or reserved on a DHCP server. */
final class AddressViewModel {
    private static final Duration CONFIRM_TIMEOUT = Duration.ofSeconds(30);
    private static final Ipv4Address DEFAULT_MASK = new Ipv4Address(0xFFFFFF00);

    final BooleanProperty dhcp = new SimpleBooleanProperty();
    final StringProperty address = new SimpleStringProperty("");
    final StringProperty mask = new SimpleStringProperty("");
    final StringProperty gateway = new SimpleStringProperty("");
    final StringProperty hostName = new SimpleStringProperty("");
    final ObjectProperty<DhcpServer> server = new SimpleObjectProperty<>(DhcpServer.DNSMASQ);

    private final DiscoveryResult result;
    private final ConfigurationViewModel configuration;
    private final Discovery discovery;
    private final Consumer<NetworkDevice> onChanged;
    private final ObjectProperty<NetworkDevice> device;
    private final ObjectProperty<@Nullable IpSettings> wanted = new SimpleObjectProperty<>();
    private final StringProperty error = new SimpleStringProperty("");
    private final StringProperty reservation = new SimpleStringProperty("");
    private final StringProperty progress = new SimpleStringProperty("");
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private Cancellation running = new Cancellation();

    AddressViewModel(
            DiscoveryResult result,
            NetworkDevice device,
            ConfigurationViewModel configuration,
            Consumer<NetworkDevice> onChanged) {
        this.result = result;
        this.configuration = configuration;
        this.discovery = new Discovery(configuration.workbench());
        this.onChanged = onChanged;
        this.device = new SimpleObjectProperty<>(device);
        IpSettings ip = device.ip();
        dhcp.set(ip.dhcp().orElse(false));
        address.set(ip.address().toString());
        mask.set(ip.mask()
                .filter(given -> !given.equals(Ipv4Address.NONE))
                .orElse(DEFAULT_MASK)
                .toString());
        gateway.set(ip.gateway()
                .filter(given -> !given.equals(Ipv4Address.NONE))
                .map(Ipv4Address::toString)
                .orElse(""));
        hostName.set(device.hostName());
        Stream.of(dhcp, address, mask, gateway, hostName, server)
                .forEach(value -> value.subscribe((before, now) -> validate()));
        validate();
    }

    IpSetup ipSetup() {
        return discovery.ipSetup(device.get());
    }

    /** Returns whether the settings can be sent to the device. */
    boolean isWritable() {
        return ipSetup() instanceof IpSetup.Writable;
    }

    /**
     * Sends the settings, or waits until the device has its reserved address, and then updates the device's interface.
     */
    void apply() {
        IpSettings settings = Objects.requireNonNull(wanted.get());
        NetworkDevice before = device.get();
        boolean writable = isWritable();
        var cancellation = new Cancellation();
        running = cancellation;
        busy.set(true);
        problem.set(null);
        progress.set(
                writable
                        ? "Sending the settings, and looking for the unit again…"
                        : "Switch the box off and on once the reservation is in place. Watching for "
                                + settings.address() + "…");
        Jobs.Work<Optional<NetworkDevice>> change = job -> writable
                ? Optional.of(discovery.assign(result, before, settings, new Deadline(CONFIRM_TIMEOUT, cancellation)))
                : discovery.await(
                        result,
                        before,
                        now -> now.address().equals(settings.address()),
                        new Deadline(Timeout.NONE, cancellation));
        configuration
                .jobs()
                .start(
                        "Waiting for " + before.model(),
                        change,
                        after -> {
                            finish(after.map(now -> "Confirmed: it now reports "
                                            + now.ip().address() + ".")
                                    .orElse(""));
                            after.ifPresent(device::set);
                            after.ifPresent(onChanged);
                        },
                        cause -> {
                            finish("");
                            problem.set(cause);
                        });
    }

    void stop() {
        configuration.jobs().cancel(running);
    }

    EnetHelpViewModel enetHelp() {
        return new EnetHelpViewModel(configuration.jobs(), problem::set);
    }

    private void finish(String outcome) {
        busy.set(false);
        progress.set(outcome);
    }

    private void validate() {
        try {
            IpSettings settings = typed();
            reservation.set(
                    isWritable()
                            ? ""
                            : server.get()
                                    .reservation(
                                            device.get().mac().orElseThrow(),
                                            settings.address(),
                                            settings.mask().orElseThrow(),
                                            IpAddressRules.hostName(hostName.get())));
            wanted.set(settings);
            error.set("");
        } catch (GpibException e) {
            wanted.set(null);
            reservation.set("");
            error.set(e.problem().what() + " " + e.problem().remedy());
        }
    }

    private IpSettings typed() throws GpibException {
        if (dhcp.get()) {
            return new IpSettings(Optional.of(true), Ipv4Address.NONE, Optional.empty(), Optional.empty());
        }
        Ipv4Address subnetMask = IpAddressRules.mask(mask.get());
        Ipv4Address chosen = IpAddressRules.address(address.get(), subnetMask);
        if (result.isTaken(chosen, device.get())) {
            throw GpibException.badInput(
                    chosen + " belongs to another device, or to this computer.", "Choose a free address.");
        }
        return new IpSettings(
                Optional.of(false),
                chosen,
                Optional.of(subnetMask),
                Optional.of(IpAddressRules.gateway(gateway.get())));
    }

    /** The device, with the settings that it last reported. */
    ReadOnlyObjectProperty<NetworkDevice> deviceProperty() {
        return device;
    }

    /** True while the values are invalid or unchanged, and while a change is awaiting confirmation. */
    BooleanBinding cannotApply() {
        return Bindings.createBooleanBinding(
                () -> {
                    IpSettings settings = wanted.get();
                    IpSettings now = device.get().ip();
                    return busy.get()
                            || settings == null
                            || (dhcp.get()
                                    ? now.dhcp().orElse(false)
                                    : isWritable()
                                            ? settings.equals(now)
                                            : settings.address().equals(now.address()));
                },
                busy,
                wanted,
                device);
    }

    ReadOnlyBooleanProperty busyProperty() {
        return busy;
    }

    ReadOnlyStringProperty errorProperty() {
        return error;
    }

    ReadOnlyStringProperty reservationProperty() {
        return reservation;
    }

    ReadOnlyStringProperty progressProperty() {
        return progress;
    }

    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }
}

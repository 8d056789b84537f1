package org.gpibworkbench.app.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.backend.discovery.IpSetup;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.discovery.Discovery;
import org.gpibworkbench.bridge.tool.discovery.DiscoveryResult;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.jspecify.annotations.Nullable;

/** The model of the Network devices page: the search, its results and the actions on the selected device. */
public final class NetworkViewModel {
    private final ConfigurationViewModel configuration;
    private final Discovery discovery;
    private final Supplier<List<InterfaceName>> freeNames;
    private final Consumer<InterfaceName> openInterface;
    private final StringProperty address = new SimpleStringProperty("");
    private final ObservableList<Row> rows = FXCollections.observableArrayList();
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private Optional<DiscoveryResult> result = Optional.empty();
    private Cancellation running = new Cancellation();

    public NetworkViewModel(
            ConfigurationViewModel configuration,
            Supplier<List<InterfaceName>> freeNames,
            Consumer<InterfaceName> openInterface) {
        this.configuration = configuration;
        this.discovery = new Discovery(configuration.workbench());
        this.freeNames = freeNames;
        this.openInterface = openInterface;
        configuration.currentProperty().subscribe(latest -> result.ifPresent(this::show));
    }

    /** Searches every local network. */
    public void discover() {
        ask(Optional.empty());
    }

    void askOne() {
        ask(Optional.of(address.get()));
    }

    /** Adds the device as an interface under the first free name, or selects its interface if it already has one. */
    void use(Row row) {
        if (row.bus().isPresent()) {
            openInterface.accept(row.bus().get());
            return;
        }
        freeNames.get().stream()
                .findFirst()
                .ifPresentOrElse(
                        name -> configuration.apply(
                                ("Added " + name + ". " + row.device().type().caution(Settings.NONE)).strip(),
                                ConfigEdits.add(row.device().asInterface(name)),
                                () -> openInterface.accept(name)),
                        () -> problem.set(
                                new Problem("All 100 interface names are taken.", "", "Remove an interface first.")));
    }

    AddressViewModel settingsOf(Row row) {
        return new AddressViewModel(
                result.orElseThrow(),
                row.device(),
                configuration,
                changed -> follow(result.orElseThrow().with(changed)));
    }

    /** Starts a search, and cancels the previous one, which may still be waiting for slow adapters. */
    private void ask(Optional<String> host) {
        configuration.jobs().cancel(running);
        var cancellation = new Cancellation();
        running = cancellation;
        result = Optional.empty();
        rows.clear();
        problem.set(null);
        busy.set(true);
        Configuration known = configuration.get();
        Jobs.Work<DiscoveryResult> searching = job -> {
            try (Cancellation.Registration unused = job.cancellation().onCancel(cancellation::cancel)) {
                return discovery.run(
                        host,
                        true,
                        known,
                        soFar -> job.publish(() -> ifCurrent(cancellation, () -> follow(soFar))),
                        cancellation);
            }
        };
        configuration
                .jobs()
                .start(
                        "Discovering",
                        searching,
                        found -> ifCurrent(cancellation, () -> finished(found)),
                        cause -> ifCurrent(cancellation, () -> {
                            busy.set(false);
                            problem.set(cause);
                        }));
    }

    private void ifCurrent(Cancellation search, Runnable update) {
        if (search.equals(running)) {
            update.run();
        }
    }

    private void finished(DiscoveryResult found) {
        busy.set(false);
        int count = found.devices().size();
        problem.set(count == 0 ? discovery.noAnswer() : null);
        configuration
                .jobs()
                .statusMessageProperty()
                .set(count + (count == 1 ? " network device" : " network devices") + " answered");
    }

    private void follow(DiscoveryResult latest) {
        show(latest);
        Configuration saved = configuration.get();
        if (configuration.isReadOnly().get() || latest.follow(saved).equals(saved)) {
            return;
        }
        String moves = String.join(" ", latest.moves(saved));
        configuration.save(
                "Saving",
                job -> configuration.workbench().update(latest::follow),
                change -> {
                    if (!moves.isEmpty()) {
                        configuration.offerUndo(moves + " Its address is updated.", change);
                    }
                },
                problem::set);
    }

    private void show(DiscoveryResult latest) {
        result = Optional.of(latest);
        for (int i = 0; i < latest.devices().size(); i++) {
            NetworkDevice device = latest.devices().get(i);
            var row = new Row(
                    device,
                    discovery.ipSetup(device),
                    latest.trouble(device),
                    DiscoveryResult.interfaceOf(device, configuration.get()).map(InterfaceConfig::name));
            if (i == rows.size()) {
                rows.add(row);
            } else if (!row.equals(rows.get(i))) {
                rows.set(i, row);
            }
        }
    }

    /** Says what a search finds, for the table to show while it is empty. */
    String introduction() {
        List<String> families = discovery.families();
        int last = families.size() - 1;
        String list = last < 1
                ? String.join("", families)
                : String.join(", ", families.subList(0, last)) + " and " + families.get(last);
        return "Discover finds " + list + ".\nIt disturbs no instrument and no other client.";
    }

    StringProperty addressProperty() {
        return address;
    }

    ObservableList<Row> rows() {
        return rows;
    }

    ReadOnlyBooleanProperty busyProperty() {
        return busy;
    }

    BooleanBinding isReadOnly() {
        return configuration.isReadOnly();
    }

    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }

    /**
     * One row of the table.
     *
     * @param bus the interface that is already configured for the device, if any
     */
    record Row(NetworkDevice device, IpSetup ipSetup, Optional<Problem> trouble, Optional<InterfaceName> bus) {
        String state() {
            return Stream.of(
                            trouble.map(Problem::what),
                            device.busy().map(taken -> taken ? "Busy" : "Free"),
                            bus.map(String::valueOf))
                    .flatMap(Optional::stream)
                    .collect(Collectors.joining(", "));
        }

        /** Returns everything that the device reports, keyed by label. */
        Map<String, String> facts() {
            Map<String, String> facts = new LinkedHashMap<>();
            IpSettings ip = device.ip();
            ip.mask().ifPresent(mask -> facts.put("Mask", mask.toString()));
            ip.gateway().ifPresent(gateway -> facts.put("Gateway", gateway.toString()));
            ip.dhcp().ifPresent(dhcp -> facts.put("Addressing", dhcp ? "DHCP" : "Static"));
            facts.put("Serial", device.serial());
            facts.put("Firmware", device.firmware());
            facts.put("Busy", device.busy().map(taken -> taken ? "Yes" : "No").orElse("Not reported"));
            facts.putAll(device.details());
            facts.values().removeIf(String::isEmpty);
            return facts;
        }

        /** Returns the URL of the device's configuration page, if it has one. */
        Optional<String> webPage() {
            return ipSetup instanceof IpSetup.WebPage page ? Optional.of(page.url()) : Optional.empty();
        }
    }
}

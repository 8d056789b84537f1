package org.gpibworkbench.app.explorer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Resource;

/** The instruments listed on one interface: those found, those found last time, and those in the configuration. */
final class InstrumentList {
    private final InterfaceViewModel owner;
    private final ConfigurationViewModel configuration;
    private final ScanCache memory;
    /** Every instrument ever listed, so that one which a scan misses has its transcript back when it returns. */
    private final Map<Address, InstrumentViewModel> known = new HashMap<>();

    private final ObservableList<InstrumentViewModel> listed = FXCollections.observableArrayList();

    InstrumentList(InterfaceViewModel owner, ConfigurationViewModel configuration, ScanCache memory) {
        this.owner = owner;
        this.configuration = configuration;
        this.memory = memory;
    }

    ObservableList<InstrumentViewModel> listed() {
        return listed;
    }

    void recall() {
        memory.recall(owner.configProperty().get())
                .forEach((address, answer) ->
                        list(address).identificationProperty().set(answer.orElse(null)));
    }

    /** Keeps for the next start all that a scan did not miss. */
    void remember() {
        memory.remember(owner.configProperty().get(), findings());
    }

    /** Passes what was found to the interface's new name. */
    void bequeath(InstrumentList heir) {
        memory.remember(heir.owner.configProperty().get(), findings());
        memory.remember(owner.configProperty().get(), Map.of());
        heir.recall();
    }

    void follow(Configuration latest) {
        configured(latest).forEach(this::list);
        known.values().forEach(instrument -> instrument.follow(latest));
    }

    InstrumentViewModel list(Address address) {
        InstrumentViewModel instrument = known.computeIfAbsent(
                address, key -> new InstrumentViewModel(owner, new Resource(owner.name(), key), configuration));
        if (!listed.contains(instrument)) {
            long before = listed.stream()
                    .filter(other -> other.resource().address().compareTo(address) < 0)
                    .count();
            listed.add((int) before, instrument);
        }
        return instrument;
    }

    void unlist(InstrumentViewModel instrument) {
        listed.remove(instrument);
        remember();
    }

    /** Of those that a scan missed, only the ones in the configuration stay. */
    void keepOnly(List<Address> found) {
        List<Address> configured = configured(configuration.get());
        listed.removeIf(instrument -> !found.contains(instrument.resource().address())
                && !configured.contains(instrument.resource().address()));
        listed.stream()
                .filter(instrument -> !found.contains(instrument.resource().address()))
                .forEach(instrument -> instrument.presenceProperty().set(InstrumentViewModel.Presence.MISSED));
        remember();
    }

    /** Those that no scan has missed. */
    List<InstrumentViewModel> present() {
        return listed.stream()
                .filter(instrument -> instrument.presenceProperty().get() != InstrumentViewModel.Presence.MISSED)
                .toList();
    }

    private Map<Address, Optional<Identification>> findings() {
        return present().stream()
                .collect(Collectors.toMap(
                        instrument -> instrument.resource().address(),
                        instrument -> Optional.ofNullable(
                                instrument.identificationProperty().get())));
    }

    private List<Address> configured(Configuration saved) {
        return saved.instruments().stream()
                .map(InstrumentConfig::resource)
                .filter(resource -> resource.bus().equals(owner.name()))
                .map(Resource::address)
                .toList();
    }
}

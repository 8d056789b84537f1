package org.gpibworkbench.app.explorer;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.app.communicator.CommunicatorViewModel;
import org.gpibworkbench.bridge.bench.Identification;
import org.gpibworkbench.bridge.bench.Identity;
import org.gpibworkbench.bridge.gpib.Resource;
import org.jspecify.annotations.Nullable;

/** One address on a bus, with what is known of the instrument there. */
public final class InstrumentViewModel implements ExplorerItem {
    private final InterfaceViewModel owner;
    private final Resource resource;
    private final CommunicatorViewModel communicator;
    private final ObjectProperty<@Nullable Identification> identification = new SimpleObjectProperty<>();

    InstrumentViewModel(InterfaceViewModel owner, Resource resource, CommunicatorViewModel communicator) {
        this.owner = owner;
        this.resource = resource;
        this.communicator = communicator;
    }

    public Resource resource() {
        return resource;
    }

    public CommunicatorViewModel communicator() {
        return communicator;
    }

    public void identify() {
        owner.identify(List.of(this));
    }

    InterfaceViewModel bus() {
        return owner;
    }

    /** Null until the instrument has been asked. */
    ObjectProperty<@Nullable Identification> identificationProperty() {
        return identification;
    }

    /** One field of its identity, or a dash. */
    ObservableValue<String> field(Function<Identity, String> field) {
        return identification
                .map(known -> known.identity()
                        .map(field)
                        .filter(text -> !text.isEmpty())
                        .orElse("–"))
                .orElse("–");
    }

    @Override
    public ObservableValue<String> title() {
        String unnamed = "Instrument at " + resource.address();
        return identification
                .map(known -> known.identity().map(Identity::name).orElse(unnamed))
                .orElse(unnamed);
    }

    @Override
    public ObservableValue<String> detail() {
        return new SimpleStringProperty(resource.toString());
    }

    @Override
    public ObservableValue<Boolean> needsAttention() {
        return identification.map(known -> known.problem().isPresent()).orElse(false);
    }

    @Override
    public boolean isSimulated() {
        return owner.isSimulated();
    }

    @Override
    public Optional<InterfaceViewModel> owner() {
        return Optional.of(owner);
    }
}

package org.gpibworkbench.app.explorer;

import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.bench.Inventory;
import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/** The interfaces, and what is selected among them. */
public final class ExplorerViewModel {
    private final Workbench workbench;
    private final Jobs jobs;
    private final DriverViewModel driver = new DriverViewModel();
    private final ObservableList<InterfaceViewModel> interfaces =
            FXCollections.observableArrayList(bus -> new Observable[] {bus.instruments()});
    private final ObjectProperty<ExplorerItem> selected = new SimpleObjectProperty<>(driver);
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private boolean chosenByUser;

    public ExplorerViewModel(Workbench workbench, Jobs jobs) {
        this.workbench = workbench;
        this.jobs = jobs;
        interfaces.addListener((InvalidationListener) changed -> keepSelectionListed());
        selected.addListener((property, left, entered) -> {
            if (left instanceof InstrumentViewModel instrument) {
                instrument.communicator().release();
            }
        });
        // The demo bench needs no configuration, so it is there from the first frame, and when the file is broken.
        show(List.of(Workbench.DEMO));
    }

    /** Reads the configuration, and then, which takes longer, asks the driver for its boards. */
    public void refresh() {
        problem.set(null);
        Jobs.Work<Inventory> look = job -> {
            List<InterfaceConfig> configured = workbench.configured();
            job.publish(() -> configured.forEach(this::list));
            return workbench.inventory(job.cancellation());
        };
        jobs.start("Looking for interfaces", look, this::found, problem::set);
    }

    public void scanAll() {
        interfaces.forEach(InterfaceViewModel::scan);
    }

    public void select(ExplorerItem item) {
        chosenByUser = true;
        selected.set(item);
    }

    /** Takes an interface out of the configuration. */
    public void remove(InterfaceViewModel bus) {
        jobs.start("Removing " + bus.name(), job -> workbench.remove(bus.name()), this::refresh, problem::set);
    }

    /** A form for a new interface, which is selected once it is saved. */
    public NewInterfaceViewModel newInterface() {
        List<InterfaceName> free = IntStream.rangeClosed(0, InterfaceName.MAX)
                .mapToObj(InterfaceName::new)
                .filter(name -> interfaces.stream().noneMatch(bus -> bus.name().equals(name)))
                .toList();
        return new NewInterfaceViewModel(free, workbench, jobs, config -> {
            select(list(config));
            refresh();
        });
    }

    private void found(Inventory inventory) {
        driver.update(inventory.driver());
        show(inventory.interfaces());
        interfaces.forEach(InterfaceViewModel::check);
    }

    private void show(List<InterfaceConfig> configs) {
        interfaces.retainAll(configs.stream().map(this::list).toList());
        // Hardware comes before the demo bench, unless the user has already started on something.
        if (!chosenByUser
                && interfaces.stream()
                        .noneMatch(bus -> bus.busyProperty().get()
                                || bus.scannedProperty().get())) {
            selected.set(interfaces.get(0));
        }
    }

    private InterfaceViewModel list(InterfaceConfig config) {
        InterfaceViewModel bus = interfaces.stream()
                .filter(listed -> listed.isFor(config))
                .findFirst()
                .orElseGet(() -> insert(config));
        bus.autoIdentifyProperty().set(config.autoIdentify());
        return bus;
    }

    private InterfaceViewModel insert(InterfaceConfig config) {
        var bus = new InterfaceViewModel(config, workbench, jobs);
        long before = interfaces.stream()
                .filter(other -> other.name().compareTo(config.name()) < 0)
                .count();
        interfaces.add((int) before, bus);
        return bus;
    }

    private void keepSelectionListed() {
        selected.get().owner().ifPresent(owner -> {
            if (!interfaces.contains(owner)) {
                selected.set(interfaces.get(0));
            } else if (selected.get() instanceof InstrumentViewModel instrument
                    && !owner.instruments().contains(instrument)) {
                selected.set(owner);
            }
        });
    }

    /** Changes when an interface's instruments do, too. */
    public ObservableList<InterfaceViewModel> interfaces() {
        return interfaces;
    }

    DriverViewModel driver() {
        return driver;
    }

    public ReadOnlyObjectProperty<ExplorerItem> selectedProperty() {
        return selected;
    }

    /** What is wrong with the configuration, or with the last change to it. */
    public ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }
}

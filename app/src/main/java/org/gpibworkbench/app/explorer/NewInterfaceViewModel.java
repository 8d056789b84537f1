package org.gpibworkbench.app.explorer;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.config.Connection;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/** The form that adds an interface. */
public final class NewInterfaceViewModel {
    private final List<InterfaceName> freeNames;
    private final Workbench workbench;
    private final Jobs jobs;
    private final Consumer<InterfaceConfig> onAdded;

    private final ObjectProperty<InterfaceName> name = new SimpleObjectProperty<>();
    private final BooleanProperty simulated = new SimpleBooleanProperty();
    private final StringProperty board = new SimpleStringProperty("0");
    private final StringProperty library = new SimpleStringProperty("");
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();

    NewInterfaceViewModel(
            List<InterfaceName> freeNames, Workbench workbench, Jobs jobs, Consumer<InterfaceConfig> onAdded) {
        this.freeNames = freeNames;
        this.workbench = workbench;
        this.jobs = jobs;
        this.onAdded = onAdded;
        freeNames.stream().findFirst().ifPresent(name::set);
    }

    /** Saves the interface and then runs {@code done}, or shows what is wrong and keeps what was typed. */
    void add(Runnable done) {
        InterfaceConfig config;
        try {
            config = InterfaceConfig.of(name.get(), connection());
        } catch (GpibException e) {
            problem.set(e.problem());
            return;
        }
        busy.set(true);
        problem.set(null);
        jobs.start(
                "Adding " + config.name(),
                job -> workbench.add(config, job.cancellation()),
                () -> {
                    onAdded.accept(config);
                    done.run();
                },
                cause -> {
                    busy.set(false);
                    problem.set(cause);
                });
    }

    private Connection connection() throws GpibException {
        if (simulated.get()) {
            return new Connection.Simulator();
        }
        String number = board.get().strip();
        if (!number.matches("\\d{1,2}")) {
            throw GpibException.badInput(
                    "\"" + number + "\" is not a board number.",
                    "Use the number that the driver gives the board, from 0 to 99.");
        }
        try {
            Optional<Path> file = Optional.of(library.get().strip())
                    .filter(typed -> !typed.isEmpty())
                    .map(typed -> Path.of(typed).toAbsolutePath());
            return new Connection.Native(Integer.parseInt(number), file);
        } catch (InvalidPathException e) {
            throw GpibException.badInput(
                    "\"" + library.get() + "\" is not a file name.", "Choose the library with Browse.");
        }
    }

    List<InterfaceName> freeNames() {
        return freeNames;
    }

    ObjectProperty<InterfaceName> nameProperty() {
        return name;
    }

    BooleanProperty simulatedProperty() {
        return simulated;
    }

    StringProperty boardProperty() {
        return board;
    }

    StringProperty libraryProperty() {
        return library;
    }

    BooleanBinding cannotAdd() {
        return busy.or(name.isNull());
    }

    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }
}

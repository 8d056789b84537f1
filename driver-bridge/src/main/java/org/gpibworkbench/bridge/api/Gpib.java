package org.gpibworkbench.bridge.api;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.exchange.Target;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.nativelib.LibraryLocator;

/**
 * The interfaces and instruments of one configuration, as it was when it was opened.
 *
 * <pre>{@code
 * try (Gpib gpib = Gpib.open();
 *         Instrument meter = gpib.instrument("GPIB0::22::INSTR")) {
 *     System.out.print(meter.query("*IDN?"));
 * }
 * }</pre>
 *
 * <p>Any thread may use it. Share one in a program, since it keeps each network or serial adapter to itself from the
 * first message until it is closed.
 */
public final class Gpib implements AutoCloseable {
    private final Workbench workbench;
    private final Configuration configuration;
    private final Set<Driver> drivers = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    private Gpib(Optional<Path> file) throws GpibException {
        workbench = new Workbench(ConfigFile.locate(file), LibraryLocator.forThisMachine());
        configuration = workbench.configuration();
    }

    /**
     * Reads the user's configuration, which the window and {@code gpibctl} use too. No adapter is touched.
     *
     * @return the way to its instruments, for the caller to close
     * @throws GpibException if the file is broken or cannot be read
     */
    public static Gpib open() throws GpibException {
        return new Gpib(Optional.empty());
    }

    /**
     * Reads another configuration in place of the user's. No adapter is touched.
     *
     * @param configuration the file; one that does not exist means the defaults
     * @return the way to its instruments, for the caller to close
     * @throws GpibException if the file is broken or cannot be read
     */
    public static Gpib open(Path configuration) throws GpibException {
        return new Gpib(Optional.of(configuration));
    }

    /**
     * Finds an instrument's address and saved settings. Nothing is sent, so an instrument that is off or absent is
     * noticed only at its first message.
     *
     * @param name a VISA name such as {@code GPIB0::22::INSTR}, an alias or a template's name, in any case
     * @return the instrument, for the caller to close
     * @throws GpibException if the name or its interface is unknown, or this is closed
     */
    public synchronized Instrument instrument(String name) throws GpibException {
        requireOpen();
        Target target = Target.named(name, configuration);
        InterfaceName bus = target.resource().bus();
        Optional<InterfaceConfig> saved = configuration.find(bus);
        InterfaceConfig config = saved.isPresent() ? saved.get() : workbench.find(bus);
        return new Instrument(
                new Conversation(target.resource(), workbench.bus(config), () -> closed), target.settings());
    }

    /**
     * Offers every NI-488.2 call, on all the interfaces. Board 0 is GPIB0, and so on. Its calls take turns with those of
     * the instruments.
     *
     * @return a driver with descriptors and locks of its own, which is closed with this if not before
     * @throws GpibException if this is closed
     */
    public synchronized Driver driver() throws GpibException {
        requireOpen();
        Driver driver = workbench.driver();
        drivers.add(driver);
        return new Driver() {
            @Override
            public Result call(Call call, Cancellation cancellation) {
                return closed ? Result.failure(ErrorCode.EDVR, "Its Gpib is closed.") : driver.call(call, cancellation);
            }

            @Override
            public void close() {
                if (drivers.remove(driver)) {
                    driver.close();
                }
            }
        };
    }

    /**
     * Closes every instrument: cancels what is running, gives back each front panel that can be reached, and lets go
     * of the adapters. Closing it again does nothing.
     */
    @Override
    public synchronized void close() {
        closed = true;
        // This first, since it ends the running calls behind which a driver's closing would wait.
        workbench.close();
        drivers.forEach(Driver::close);
        drivers.clear();
    }

    private void requireOpen() throws GpibException {
        if (closed) {
            throw GpibException.badInput("This Gpib is closed.", "Open another.");
        }
    }
}

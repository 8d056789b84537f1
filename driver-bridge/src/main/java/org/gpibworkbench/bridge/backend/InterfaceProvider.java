package org.gpibworkbench.bridge.backend;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.check.AdapterChecks;
import org.gpibworkbench.bridge.backend.check.InterfaceChecks;
import org.gpibworkbench.bridge.backend.discovery.LocalFinder;
import org.gpibworkbench.bridge.backend.discovery.NetworkDiscovery;
import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.backend.sample.VisaRoute;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.InterfaceType;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * Everything that the rest of the program knows about one kind of interface. To add a kind, implement this in a package
 * of its own and add it to {@link InterfaceProviders#ALL}. The configuration file, the wizard, the settings editor,
 * gpibctl, discovery, the Troubleshooter and the sample programs all work from that list.
 *
 * <p>A provider is a stateless constant, which any thread may call. State that lasts as long as a workbench belongs in
 * the {@link ProviderContext}.
 */
public interface InterfaceProvider extends InterfaceType {
    /** Returns the provider of an interface. Every type that a workbench is given is one. */
    static InterfaceProvider of(InterfaceConfig config) {
        return (InterfaceProvider) config.type();
    }

    /** The rows that this kind has on the first page of the Add Interface wizard. */
    List<InterfaceVariant> variants();

    /** Creates the back end of an interface. It must not connect, load a library or block; the first operation does. */
    Backend open(InterfaceConfig config, ProviderContext context);

    /** Says in whole sentences which of an interface's settings other programs will see. */
    String sharingNote();

    /** Says what to know before connecting to this interface for the first time, or returns an empty string. */
    default String caution(Settings settings) {
        return "";
    }

    /**
     * Throws if a file that these settings name cannot be used. It runs before they are saved, and may block. When an
     * interface is edited, the settings are only those that changed.
     */
    default void checkFiles(Settings settings, Cancellation cancellation) throws GpibException {}

    /** Describes what the files that an interface names contain, a line for each item. It may block. */
    default List<String> describeFiles(InterfaceConfig config) throws GpibException {
        return List.of();
    }

    /** The fields whose likely values can be listed on this machine, such as its serial ports. */
    default List<FieldSuggestions> suggestions() {
        return List.of();
    }

    /** Describes an interface in one line, below its name in the window. */
    default String summary(Settings settings) {
        return title() + ", " + location(settings);
    }

    /**
     * Describes how an interface is reached, for the THROUGH column of {@code gpibctl interfaces}.
     *
     * @param driver what the open interface reports as its driver or firmware, or an empty string if it is not open
     */
    default String describeRoute(Settings settings, String driver) {
        return location(settings) + "  " + driver;
    }

    /**
     * Finds the instrument that a VISA name of this kind's own syntax stands for.
     *
     * @return empty if the name does not have that syntax
     * @throws GpibException if it does, but names no instrument on a configured interface
     */
    default Optional<Resource> resolveVisaName(String name, Configuration configuration) throws GpibException {
        return Optional.empty();
    }

    /**
     * Whether opening the interface can disturb something, such as another client of a network adapter. Such an
     * interface is opened only when the user asks, and never just to show its state.
     */
    default boolean connectsOnRequest() {
        return true;
    }

    /** Whether cancelling a call restarts its driver, as it does for a native library in a child process. */
    default boolean restartsToCancel() {
        return false;
    }

    /** Whether REN is checked before every operation, because others can release it and the check costs little. */
    default boolean rechecksRen() {
        return false;
    }

    /** Whether the adapter can stop reading from an instrument that sends without a pause, EOI or an EOS byte. */
    default boolean stopsEndlessTalker() {
        return true;
    }

    /** Returns how an interface of this kind receives a plot that an instrument's PLOT key starts. */
    default ListenMethod listenMethod() {
        return ListenMethod.unsupported("It reads only from an instrument that it has addressed itself.");
    }

    /** Returns the finder for adapters of this kind that are attached to this computer, such as on USB. */
    default Optional<LocalFinder> localFinder(ProviderContext context) {
        return Optional.empty();
    }

    /** Returns the discovery of this kind's adapters on a network. Types that share a protocol return the same one. */
    default Optional<NetworkDiscovery> networkDiscovery(ProviderContext context) {
        return Optional.empty();
    }

    /** Creates the checks for one run of the Troubleshooter. By default, they only check that the interface opens. */
    default InterfaceChecks checks(ProviderContext context) {
        return examined -> new AdapterChecks(examined).checkAnswers();
    }

    /**
     * Returns the route by which any VISA library reaches an instrument on this interface. If there is none, sample
     * programs go through {@code gpibctl serve}.
     */
    default Optional<VisaRoute> visaRoute(InterfaceConfig config, Address address) {
        return Optional.empty();
    }
}

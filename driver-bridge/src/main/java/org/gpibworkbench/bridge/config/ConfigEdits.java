package org.gpibworkbench.bridge.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;

/** Creates the edits that a user can request. An edit that is not allowed throws an exception with the reason. */
public final class ConfigEdits {
    private ConfigEdits() {}

    /** Adds an entry, whose name must not be in use. An instrument that already has an entry keeps that entry. */
    public static ConfigEdit add(ConfigEntry entry) {
        return current -> {
            if (entry instanceof InstrumentConfig) {
                return current.with(latest(current, entry));
            }
            requireUnusedName(current, entry);
            return current.with(entry instanceof InterfaceConfig bus ? bus.checked() : entry);
        };
    }

    /**
     * Changes an entry's fields, which may include its name. An interface or an instrument that has no entry yet is
     * given one.
     */
    public static ConfigEdit change(ConfigEntry entry, SettingChanges changes) {
        return current -> {
            ConfigEntry before = latest(current, entry);
            Settings settings = changes.applyTo(before.settings());
            if (before instanceof InterfaceConfig bus) {

                InterfaceName name =
                        changes.values().has(Fields.INTERFACE_NAME) ? settings.get(Fields.INTERFACE_NAME) : bus.name();
                return renamed(current, bus.withSettings(settings).checked(), name);
            } else if (before instanceof InstrumentConfig instrument) {
                return current.with(new InstrumentConfig(instrument.resource(), settings));
            }
            var changed = new DeviceTemplate(
                    changes.fields().contains(Fields.TEMPLATE_NAME)
                            ? NameRules.parse(settings.get(Fields.TEMPLATE_NAME))
                            : before.title(),
                    settings.over(((DeviceTemplate) before).defaults()));
            return add(changed).apply(current.without(before));
        };
    }

    /** Removes an interface together with its instruments, a template, or all the saved settings of an instrument. */
    public static ConfigEdit remove(ConfigEntry entry) {
        return current -> {
            if (isDemo(entry)) {
                throw GpibException.badInput(
                        entry.title() + " is the built-in demo bench, and cannot be removed.",
                        "It uses no hardware, so keeping it does no harm.");
            }
            if (find(current, entry).isEmpty()) {
                throw GpibException.badInput(new Problem(
                        entry.title() + " is not in the configuration.",
                        current.describeInterfaces(),
                        "Check the name. A board that was detected automatically disappears when it is unplugged."));
            }
            return current.without(entry);
        };
    }

    /** Restores each of NI's 32 default templates whose name is not in use. */
    public static ConfigEdit restoreStandardTemplates() {
        return current -> {
            Set<String> taken = current.names().keySet();
            return current.withAll(DeviceTemplate.STANDARD.stream()
                    .filter(template -> !taken.contains(template.id())
                            && current.withBoardName(template.id()).isEmpty())
                    .toList());
        };
    }

    private static Configuration renamed(Configuration current, InterfaceConfig bus, InterfaceName name)
            throws GpibException {
        if (name.equals(bus.name())) {
            return current.with(bus);
        } else if (bus.name().equals(InterfaceName.DEMO)) {
            throw GpibException.badInput(bus.name() + " cannot be renamed.", SettingsForm.FIXED_DEMO);
        }
        var moved = new InterfaceConfig(name, bus.type(), bus.settings());
        requireUnusedName(current, moved);
        List<ConfigEntry> updated = new ArrayList<>(List.of(moved));
        current.instruments().stream()
                .filter(instrument -> instrument.resource().bus().equals(bus.name()))
                .map(instrument -> new InstrumentConfig(
                        new Resource(name, instrument.resource().address()), instrument.settings()))
                .forEach(updated::add);
        current.templates().stream()
                .filter(template -> template.resource().bus().equals(bus.name()))
                .map(template ->
                        new DeviceTemplate(template.name(), template.settings().with(Fields.INTERFACE, name)))
                .forEach(updated::add);
        return current.without(bus).withAll(updated);
    }

    private static void requireUnusedName(Configuration current, ConfigEntry entry) throws GpibException {
        if (isDemo(entry)) {
            throw GpibException.badInput(entry.title() + " is the built-in demo bench.", "Choose another name.");
        }
        Optional<ConfigEntry> existing = find(current, entry);
        if (existing.isPresent()) {
            throw GpibException.badInput(
                    existing.get().title() + " exists already.", "Choose another name, or remove it first.");
        }
    }

    private static boolean isDemo(ConfigEntry entry) {
        return entry.id().equals(NameRules.fold(InterfaceName.DEMO.toString()));
    }

    private static ConfigEntry latest(Configuration current, ConfigEntry entry) throws GpibException {
        Optional<ConfigEntry> found = find(current, entry);
        if (found.isEmpty() && entry instanceof DeviceTemplate) {
            throw GpibException.badInput(
                    "There is no longer a template named " + entry.title() + ".",
                    "Another program renamed or removed it.");
        }
        return found.orElse(entry);
    }

    private static Optional<ConfigEntry> find(Configuration current, ConfigEntry entry) {
        String id = entry.id();
        return current.entries().filter(other -> other.id().equals(id)).findFirst();
    }
}

package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/** The parts of reading and writing that are specific to each of the file's three sections. */
final class ConfigSections {
    private ConfigSections() {}

    static final class Interfaces extends ConfigSection<InterfaceConfig> {
        private final List<? extends InterfaceType> types;

        Interfaces(Path folder, List<? extends InterfaceType> types) {
            super("interfaces", "GPIB0", "type: native", folder);
            this.types = types;
        }

        @Override
        List<InterfaceConfig> entriesOf(Configuration configuration) {
            return configuration.interfaces();
        }

        @Override
        InterfaceConfig named(String name) throws GpibException {
            return InterfaceConfig.of(InterfaceName.parse(name), types.get(0));
        }

        @Override
        List<Field<?>> possibleFields(InterfaceConfig named) {
            return types.stream()
                    .flatMap(type -> InterfaceConfig.fieldsOf(type).stream())
                    .distinct()
                    .toList();
        }

        @Override
        InterfaceConfig read(InterfaceConfig named, YamlMapping section) throws ConfigSyntaxException, GpibException {
            InterfaceName name = named.name();
            Field<InterfaceType> typeField = TypeField.among(types);
            Settings given = read(section, List.of(typeField));
            if (!given.has(typeField)) {
                throw GpibException.badInput(
                        name + " has no type.", "Add a line such as \"type: native\", indented below it.");
            }
            InterfaceType type = given.get(typeField);
            return new InterfaceConfig(name, type, read(section, InterfaceConfig.fieldsOf(type))).checked();
        }
    }

    static final class Instruments extends ConfigSection<InstrumentConfig> {
        Instruments(Path folder) {
            super("instruments", "GPIB0::22::INSTR", "alias: dmm", folder);
        }

        @Override
        List<InstrumentConfig> entriesOf(Configuration configuration) {
            return configuration.instruments();
        }

        @Override
        InstrumentConfig named(String name) throws GpibException {
            return new InstrumentConfig(Resource.parse(name), Settings.NONE);
        }

        @Override
        InstrumentConfig read(InstrumentConfig named, YamlMapping section) throws ConfigSyntaxException {
            return new InstrumentConfig(named.resource(), read(section, named.fields()));
        }

        @Override
        Object renameKey(InstrumentConfig instrument) {
            return instrument.resource().address();
        }
    }

    static final class Templates extends ConfigSection<DeviceTemplate> {
        Templates(Path folder) {
            super("templates", "voltmeter", "primary: 22", folder);
        }

        @Override
        List<DeviceTemplate> entriesOf(Configuration configuration) {
            return configuration.templates();
        }

        @Override
        DeviceTemplate named(String name) throws GpibException {
            return new DeviceTemplate(
                    NameRules.parse(name),
                    DeviceTemplate.standard(name).map(DeviceTemplate::settings).orElse(Settings.NONE));
        }

        @Override
        DeviceTemplate read(DeviceTemplate named, YamlMapping section) throws ConfigSyntaxException, GpibException {
            Settings settings = read(section, named.fields());
            if (!settings.has(Fields.PRIMARY)
                    && DeviceTemplate.standard(named.name()).isEmpty()) {
                throw GpibException.badInput(
                        named.name() + " has no primary address.",
                        "Add a line such as \"primary: 22\", indented below it.");
            }
            return new DeviceTemplate(named.name(), settings.over(named.settings()));
        }
    }
}

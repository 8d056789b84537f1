package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/** What is particular to each of the file's lists. */
final class ConfigSections {
    private ConfigSections() {}

    static final class Interfaces extends ConfigSection<InterfaceConfig> {
        Interfaces(Path folder) {
            super("interfaces", "GPIB0", "type: native", folder);
        }

        @Override
        List<InterfaceConfig> entriesOf(Configuration configuration) {
            return configuration.interfaces();
        }

        @Override
        InterfaceConfig named(String name) throws GpibException {
            return InterfaceConfig.of(InterfaceName.parse(name), InterfaceType.NATIVE);
        }

        @Override
        List<Field<?>> possibleFields(InterfaceConfig named) {
            return Stream.of(InterfaceType.values())
                    .flatMap(type -> InterfaceConfig.fieldsOf(type).stream())
                    .distinct()
                    .toList();
        }

        @Override
        InterfaceConfig read(InterfaceConfig named, YamlMapping section) throws ConfigSyntaxException, GpibException {
            InterfaceName name = named.name();
            Settings type = read(section, List.of(Fields.TYPE));
            if (!type.has(Fields.TYPE)) {
                throw GpibException.badInput(
                        name + " has no type.", "Add a line such as \"type: native\", indented below it.");
            }
            return new InterfaceConfig(name, read(section, new InterfaceConfig(name, type).fields())).checked();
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
        Object trait(InstrumentConfig instrument) {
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

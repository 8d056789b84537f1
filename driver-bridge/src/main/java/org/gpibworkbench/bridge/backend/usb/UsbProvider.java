package org.gpibworkbench.bridge.backend.usb;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.FieldSuggestions;
import org.gpibworkbench.bridge.backend.InterfaceVariant;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.check.InterfaceChecks;
import org.gpibworkbench.bridge.backend.discovery.LocalFinder;
import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.backend.process.ChildContext;
import org.gpibworkbench.bridge.backend.process.HostedProvider;
import org.gpibworkbench.bridge.backend.process.LoadedDriver;
import org.gpibworkbench.bridge.backend.usb.firmware.FirmwareImage;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.ValueFormats;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.HostMachine;

/** An NI GPIB-USB or a Keysight 82357, driven through libusb with no driver from its maker. */
public enum UsbProvider implements HostedProvider {
    USB;

    /** Names libusb's file for every interface that does not, and for listing adapters before there is an interface. */
    static final String LIBUSB_VARIABLE = "GPIB_WORKBENCH_LIBUSB";

    public static final Field<String> DEVICE = new Field<>(
                    Field.Group.CONNECTION,
                    "device",
                    "Adapter",
                    ValueFormats.TEXT.entered(Field.Input.SUGGESTED, List.of()),
                    UsbSettings.ANY_DEVICE,
                    "Its USB port, such as 1-4.2, or its serial number. \"any\" means the only one plugged in.")
            .withUsage("ID", "A USB adapter's port or serial number. Default: the only one.");

    public static final Field<Optional<Path>> FIRMWARE = new Field<>(
                    Field.Group.CONNECTION,
                    "firmware",
                    "82357 firmware",
                    ValueFormats.FILE.optional(),
                    Optional.empty(),
                    "Agilent's .hex file, from github.com/fmhess/linux_gpib_firmware. It may be left empty if linux-gpib has it.")
            .withUsage("FILE", "The firmware of an 82357. Default: the one in linux-gpib's folder.");

    public static final Field<Optional<Path>> LIBUSB = new Field<>(
                    Field.Group.CONNECTION,
                    "libusb",
                    "libusb",
                    ValueFormats.FILE.optional(),
                    Optional.empty(),
                    "The file of the libusb-1.0 library. Leave it empty for the one that is installed.")
            .withUsage("FILE", "The libusb-1.0 library. Default: the one installed.");

    public static final Field<Boolean> DETACH = new Field<>(
                    Field.Group.CONNECTION,
                    "detach",
                    "Detach the kernel driver",
                    ValueFormats.FLAG,
                    false,
                    "Takes the adapter from a Linux kernel driver while the interface is open. Programs that are using it"
                            + " through that driver are cut off.")
            .withUsage("", "Take a USB adapter from its kernel driver while it is in use.");

    @Override
    public String id() {
        return "usb";
    }

    @Override
    public String title() {
        return "USB adapter";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(DEVICE, FIRMWARE, LIBUSB, DETACH);
    }

    @Override
    public String location(Settings settings) {
        String device = settings.get(DEVICE);
        if (UsbSettings.isAny(device)) {
            return "any USB port";
        }
        return (UsbSettings.isPort(device) ? "USB port " : "serial number ") + device;
    }

    @Override
    public String describeRoute(Settings settings, String driver) {
        return driver.isEmpty() ? location(settings) : driver;
    }

    @Override
    public Map<Field<?>, String> unsupportedFields() {
        String missing = "A USB adapter has this setting only under its maker's driver.";
        return Map.of(
                Fields.SYSTEM_CONTROLLER, "A USB adapter always opens as the system controller.",
                Fields.AUTOPOLL, missing,
                Fields.PARALLEL_POLL, missing,
                Fields.HS488, missing,
                Fields.CIC_PROTOCOL, missing);
    }

    @Override
    public List<InterfaceVariant> variants() {
        return List.of(new InterfaceVariant(
                this,
                "NI or Keysight USB adapter (experimental)",
                "A GPIB-USB-HS, HS+ or B, a KUSB-488A, a USB-488 or an 82357, with no driver.",
                fields(),
                caution(Settings.NONE)));
    }

    @Override
    public List<FieldSuggestions> suggestions() {
        return List.of(new FieldSuggestions(DEVICE, "Listing USB adapters", cancellation -> {
            Map<String, String> ports = new LinkedHashMap<>();
            UsbSurvey.take(Optional.empty(), cancellation)
                    .adapters()
                    .forEach(
                            adapter -> ports.put(adapter.port(), adapter.model().toString()));
            return ports;
        }));
    }

    @Override
    public ListenMethod listenMethod() {
        return new UsbListenMethod();
    }

    @Override
    public String sharingNote() {
        return "Other programs see none of these settings, and none is saved in the adapter.";
    }

    @Override
    public String caution(Settings settings) {
        return "Opening the adapter sends Interface Clear (IFC), which interrupts any other controller on the bus.";
    }

    /** Returns false, because a cancellation reaches the adapter and the child process carries on. */
    @Override
    public boolean restartsToCancel() {
        return false;
    }

    @Override
    public void checkFiles(Settings settings, Cancellation cancellation) throws GpibException {
        Optional<Path> firmware = settings.get(FIRMWARE);
        if (firmware.isPresent()) {
            FirmwareImage.read(firmware.get());
        }
        if (settings.get(LIBUSB).isPresent()) {
            UsbSurvey.take(settings.get(LIBUSB), cancellation);
        }
    }

    @Override
    public List<String> describeFiles(InterfaceConfig config) throws GpibException {
        Optional<Path> file = config.get(FIRMWARE);
        return file.isEmpty()
                ? List.of()
                : List.of(new UsbFirmware(file.get(), FirmwareImage.read(file.get())).describe());
    }

    @Override
    public LoadedDriver load(ChildContext context) throws GpibException {
        return UsbSurvey.isRequestedBy(context)
                ? UsbSurvey.answer(context)
                : context.connect(new UsbConnector(UsbSettings.of(context), context.parent(), HostMachine.current()));
    }

    @Override
    public Optional<LocalFinder> localFinder(ProviderContext context) {
        return Optional.of(FoundUsbAdapter::find);
    }

    @Override
    public InterfaceChecks checks(ProviderContext context) {
        return new UsbChecks();
    }
}

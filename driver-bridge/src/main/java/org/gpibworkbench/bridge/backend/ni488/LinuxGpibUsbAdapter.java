package org.gpibworkbench.bridge.backend.ni488;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.util.HostMachine;

/**
 * A USB adapter that linux-gpib drives. Adapters with a generic USB ID are left out, since that ID does not identify
 * them.
 *
 * @param id the USB vendor and product IDs
 * @param firmware how to load the firmware, if this ID means that it is not loaded yet; otherwise empty
 */
record LinuxGpibUsbAdapter(String id, String name, String boardType, String firmware) {
    private static final String DEVICES = "/sys/bus/usb/devices";
    private static final String NI = "ni_usb_b";
    private static final String AGILENT = "agilent_82357a";
    private static final String USB_B = "with fxload at every plug-in, from niusbb_firmware.hex and niusbb_loader.hex";
    private static final List<LinuxGpibUsbAdapter> KNOWN = List.of(
            new LinuxGpibUsbAdapter("3923:709b", "NI GPIB-USB-HS", NI, ""),
            new LinuxGpibUsbAdapter("3923:7618", "NI GPIB-USB-HS+", NI, ""),
            new LinuxGpibUsbAdapter(
                    "3923:761e", "NI GPIB-USB-HS+", NI, "once, with hsplus_load or with NI's driver for Windows"),
            new LinuxGpibUsbAdapter("3923:702a", "NI GPIB-USB-B", NI, ""),
            new LinuxGpibUsbAdapter("3923:702b", "NI GPIB-USB-B", NI, USB_B),
            new LinuxGpibUsbAdapter("3923:713b", "Keithley KUSB-488", NI, USB_B),
            new LinuxGpibUsbAdapter("3923:725c", "Keithley KUSB-488A", NI, ""),
            new LinuxGpibUsbAdapter("3923:725d", "Measurement Computing USB-488", NI, ""),
            new LinuxGpibUsbAdapter("0957:0107", "Agilent 82357A", AGILENT, ""),
            new LinuxGpibUsbAdapter("0957:0007", "Agilent 82357A", AGILENT, "at every plug-in, from 82357a_fw.hex"),
            new LinuxGpibUsbAdapter("0957:0718", "Keysight 82357B", AGILENT, ""),
            new LinuxGpibUsbAdapter(
                    "0957:0518", "Keysight 82357B", AGILENT, "at every plug-in, from measat_releaseX1.8.hex"),
            new LinuxGpibUsbAdapter("16d0:1466", "xyphro UsbGpib", "xyphro_ugc", ""));

    static List<LinuxGpibUsbAdapter> pluggedInto(HostMachine machine) {
        String[] devices = machine.file(DEVICES).toFile().list();
        return Stream.of(Objects.requireNonNullElse(devices, new String[0]))
                .sorted()
                .map(device -> DEVICES + "/" + device)
                .map(device -> machine.read(device + "/idVendor").orElse("") + ":"
                        + machine.read(device + "/idProduct").orElse(""))
                .flatMap(id -> KNOWN.stream().filter(known -> known.id.equals(id)))
                .toList();
    }

    boolean needsFirmware() {
        return !firmware.isEmpty();
    }

    String firmwareAdvice() {
        return "Its firmware is loaded " + firmware + ". The firmware does not come with linux-gpib: get it from"
                + " github.com/fmhess/linux_gpib_firmware, whose notes say where it goes.";
    }

    @Override
    public String toString() {
        return name + " (" + id + ")";
    }
}

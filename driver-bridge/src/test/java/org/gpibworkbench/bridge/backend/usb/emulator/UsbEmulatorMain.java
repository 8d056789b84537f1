package org.gpibworkbench.bridge.backend.usb.emulator;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.demo.DemoBench;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.FrontPanelInstrument;

/**
 * Runs the USB emulator by itself, so that a person can try {@code gpibctl} and the window against it. Each argument is
 * an adapter in front of the demo bench: a personality and any quirks, such as {@code keysight_82357b,needs_firmware}.
 */
public final class UsbEmulatorMain {
    private static final String COMMANDS =
            "Commands: unplug, plug, hang, srq, print TEXT, log, status, quit, or an availability "
                    + Arrays.toString(AdapterAvailability.values()).toLowerCase(Locale.ROOT);

    private final UsbEmulator usb;
    private final List<EmulatedUsbAdapter> adapters = new ArrayList<>();
    private final List<FrontPanelInstrument> instruments = new ArrayList<>();

    private UsbEmulatorMain(UsbEmulator usb) {
        this.usb = usb;
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("usb-emulator");
        try (var usb = new UsbEmulator(folder)) {
            var bench = new UsbEmulatorMain(usb);
            for (String adapter : arguments.length == 0 ? new String[] {"hs_unit_a"} : arguments) {
                bench.plug(List.of(adapter.split(",")), folder);
            }
            try (Stream<Path> files = Files.walk(folder)) {
                files.forEach(file -> file.toFile().deleteOnExit());
            }
            System.out.println("export LD_LIBRARY_PATH=" + usb.library().getParent());
            System.out.println(COMMANDS);
            var in = new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset()));
            for (String line = in.readLine(); line != null && !line.equals("quit"); line = in.readLine()) {
                try {
                    bench.run(line.strip());
                } catch (IllegalArgumentException e) {
                    System.out.println(e.getMessage());
                }
            }
            bench.run("status");
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }

    private void plug(List<String> words, Path folder) {
        UsbPersonality personality = named(words.get(0), UsbPersonality.values(), "");
        UsbQuirk[] quirks = words.stream()
                .skip(1)
                .map(word -> named(word, UsbQuirk.values(), ""))
                .toArray(UsbQuirk[]::new);
        SimulatedBus bus = DemoBench.create();
        var instrument = new FrontPanelInstrument();
        bus.attach(Address.of(30), instrument);
        instruments.add(instrument);
        EmulatedUsbAdapter adapter = usb.plug(personality, bus, quirks);
        adapter.allowDetach();
        adapters.add(adapter);
        System.out.println(personality + " is at " + adapter.portPath() + ".");
        if (personality.family() == UsbPersonality.Family.KEYSIGHT) {
            System.out.println("Its firmware is " + MadeUpFirmware.write(personality, folder));
        }
    }

    /** Carries out a command on every adapter. The instrument that prints and requests service is at address 30. */
    private void run(String line) {
        String[] words = line.split(" ", 2);
        switch (words[0]) {
            case "unplug" -> adapters.forEach(EmulatedUsbAdapter::unplug);
            case "plug" -> adapters.forEach(EmulatedUsbAdapter::plug);
            case "hang" ->
                adapters.stream().filter(EmulatedUsbAdapter::isPlugged).forEach(EmulatedUsbAdapter::hang);
            case "srq" -> instruments.forEach(instrument -> instrument.requestService(0));
            case "print" ->
                instruments.forEach(
                        each -> each.print(Bytes.latin1(line.substring(5).strip() + "\n"), true));
            case "log" -> {
                for (EmulatedUsbAdapter adapter : adapters) {
                    adapter.log().forEach(System.out::println);
                    adapter.startLog();
                }
                System.out.println("The next log command shows the transfers from now on.");
            }
            case "status" -> {
                adapters.forEach(
                        each -> System.out.println(each.portPath() + ": " + each.transferCount() + " transfers"));
                System.out.println("Violations: " + usb.violations() + "\nWarnings: " + usb.warnings());
            }
            default -> {
                AdapterAvailability availability = named(line, AdapterAvailability.values(), COMMANDS);
                adapters.forEach(adapter -> adapter.setAvailability(availability));
            }
        }
    }

    private static <E extends Enum<E>> E named(String word, E[] choices, String help) {
        String hint = help.isEmpty() ? "Use one of " + Arrays.toString(choices).toLowerCase(Locale.ROOT) : help;
        return Stream.of(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("\"" + word + "\" is not known. " + hint));
    }
}

package org.gpibworkbench.bridge.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.gpibworkbench.bridge.util.io.AtomicFile;

/**
 * Real shared libraries, each with one flavour's symbols, widths, constants and defects, over an imaginary bus.
 *
 * <p>The board is at address 0, and is not in charge until {@code ibsic}. At 7 is a listener that never talks. At 22,
 * 9:0 and 9:3 are instruments of the models DM-1, SW-0 and SW-3. They set MAV while a reply waits, drop it on a clear,
 * queue {@code TRIGGERED\n} on a trigger, and understand:
 *
 * <ul>
 *   <li>{@code *IDN?}: replies {@code Testwell,DM-1,0001,1.0\n} with EOI
 *   <li>{@code ECHO bytes}, ended by EOI: replies with exactly those bytes and EOI
 *   <li>{@code NOEOI?}: replies {@code +1.5\r\n} without EOI
 *   <li>{@code *TST?}: replies {@code 0\n}, but {@code 3\n} from SW-3
 *   <li>{@code SRQ}: requests service until it is polled
 *   <li>{@code STALL}: the write takes 3 s
 *   <li>{@code CRASH}, {@code SEGFAULT} and {@code HANG}: the write aborts, faults or never returns
 * </ul>
 *
 * <p>A scenario, which a process reads when it loads the library, is made of these lines:
 *
 * <ul>
 *   <li>{@code boards 0 2}: the boards that exist, by default 0 alone
 *   <li>{@code empty-bus}, {@code ndac-held}, {@code no-ndac}: nothing is powered, every address listens, or the board
 *       cannot sense NDAC
 *   <li>{@code not-system-controller}, {@code offline}: the state of every board
 *   <li>{@code locked}: another program has taken the library's own lock
 *   <li>{@code no-hs488}: setting a cable length gives ECAP
 *   <li>{@code no-log}: calls are not logged, so that they take next to no time
 *   <li>{@code stays-addressed}: a read from a device leaves it addressed to talk, and the board to listen
 *   <li>{@code keeps-state}: the board's address, its system control and REN outlive the process, as in linux-gpib
 *   <li>{@code atn-fails-read}: the second read of a plot meets the instrument's ATN, and gives EDVR
 *   <li>{@code read-fails}: every read gives EDVR with 5 in ibcnt
 *   <li>{@code chatty}, {@code crash-on-load}: every call prints more than a pipe holds, or loading ends the process
 *   <li>{@code hang-on-load}, {@code hang-in-scan}: loading, or a test for a listener, never returns
 *   <li>{@code no-module}, {@code denied}, {@code unconfigured}, {@code no-config}, {@code bad-config}, {@code empty-config}, {@code init-string}: for
 *       linux-gpib, the state of /dev/gpib0 and gpib.conf; the last makes it print to standard output
 * </ul>
 */
public enum TestLibrary {
    NI4882("ni4882", "libni4882.so", "ni4882.dll"),
    GPIB32("gpib32", "libgpibapi.so", "gpib-32.dll"),
    /** The real one is for Linux alone, so the DLL has another of the names that are searched for. */
    LINUX_GPIB("linux-gpib", "libgpib.so.0", "gpib488.dll"),
    /** The real one is for Windows alone, so this has the name of the library that it copies. */
    ADLINK("adlink", "libgpibapi.so", "gpib-32.dll");

    /** Names a folder of DLLs that were built beforehand, because a program under Wine cannot wait for a compiler. */
    private static final String PREBUILT_PROPERTY = "prebuilt.libraries";

    private static final Pattern INCLUDE = Pattern.compile("#include \"(.+)\"");
    private static final Map<TestLibrary, byte[]> COMPILED = new ConcurrentHashMap<>();

    private final String source;
    private final String fileName;

    TestLibrary(String source, String sharedObject, String dll) {
        this.source = source;
        this.fileName = OperatingSystem.WINDOWS.isCurrent() ? dll : sharedObject;
    }

    /** Puts the library in a folder under its real name. Installing it there again changes only the scenario. */
    public Path installIn(Path folder, String... scenario) {
        try {
            Path library = Files.createDirectories(folder).resolve(fileName);
            if (Files.notExists(library)) {
                Files.write(library, COMPILED.computeIfAbsent(this, unused -> compile(library)));
            }
            String lines = Arrays.stream(scenario).map(line -> line + "\n").collect(Collectors.joining());
            Files.writeString(Path.of(library + ".scenario"), lines);
            return library;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Presses the PLOT key of an instrument, which sends this plot once to each process that is ready for it. It logs the
     * answer to each {@code OP;} as {@code answer} and the bytes in hex.
     */
    public static void pressPlotKey(Path library, String plot) {
        try {
            AtomicFile.write(Path.of(library + ".plot"), plot.getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The calls that have reached a library, from any process, such as {@code ibloc 22}, {@code ibloc 9:3} or
     * {@code ibsic 0}. Data, whether from ibwrt or Send, is {@code ibwrt}, the address and the bytes in lower-case hex.
     */
    public static List<String> log(Path library) {
        try {
            Path log = Path.of(library + ".log");
            return Files.exists(log) ? Files.readAllLines(log) : List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Moves the DLLs that this process may have loaded out of a folder, so that the folder can be deleted. Windows lets a
     * loaded DLL be moved but not deleted.
     */
    public static void moveLoadedOutOf(Path folder) throws IOException {
        if (OperatingSystem.WINDOWS.isCurrent()) {
            Path aside = Files.createDirectories(folder.resolveSibling("gpib-workbench-loaded-dlls"));
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path dll :
                        files.filter(file -> file.toString().endsWith(".dll")).toList()) {
                    Files.move(dll, aside.resolve(UUID.randomUUID() + ".dll"));
                }
            }
        }
    }

    private byte[] compile(Path library) {
        try {
            String prebuilt = System.getProperty(PREBUILT_PROPERTY);
            return Files.readAllBytes(
                    prebuilt != null
                            ? Path.of(prebuilt, source + ".dll")
                            : CCompiler.compile(withIncludes(source + ".c"), library, "-std=gnu11"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The sources may be inside a jar, where the compiler cannot find them. */
    private static String withIncludes(String resource) {
        try (InputStream in = TestLibrary.class.getResourceAsStream(resource)) {
            return INCLUDE.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(include -> Matcher.quoteReplacement(withIncludes(include.group(1))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

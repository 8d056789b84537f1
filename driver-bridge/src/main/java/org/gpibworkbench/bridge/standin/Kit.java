package org.gpibworkbench.bridge.standin;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.gpibworkbench.bridge.config.FileFailure;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.host.PrivateFolder;
import org.gpibworkbench.bridge.nativelib.StandInMarks;

/** The stand-in libraries and their headers, unpacked where a loader and a compiler can find them. */
public record Kit(Path folder) {
    private static final String NI4882 = "libni4882.so";
    private static final String GPIB32 = "libgpibapi.so";
    private static final String LINUX_GPIB = "libgpib.so.0";

    /** NI numbers its releases by year, and a program may ask for the library under the number of any. */
    private static final int LAST_NI_RELEASE = 40;

    /** Unpacks them unless an earlier run has, or says why there are none. */
    public static Kit unpack() throws GpibException {
        return unpack(System.getProperty("os.name"), "kit/");
    }

    static Kit unpack(String system, String resources) throws GpibException {
        if (!system.equals("Linux")) {
            throw GpibException.badInput(new Problem(
                    "gpibctl run works on Linux only.",
                    "There is no stand-in library for " + system + " yet.",
                    "A program that uses VISA can reach the same buses through gpibctl serve."));
        }
        PrivateFolder parent = PrivateFolder.ofUser();
        try {
            Kit kit = write(read(resources), parent.make());
            if (!Files.isExecutable(kit.libraries().resolve(NI4882))) {
                throw new IOException("Its file system is mounted so that nothing on it can be run");
            }
            return kit;
        } catch (IOException e) {
            throw GpibException.failure(
                    parent.problem("The stand-in library could not be unpacked.", FileFailure.reason(e)));
        }
    }

    public Path libraries() {
        return folder.resolve("lib");
    }

    public Path headers() {
        return folder.resolve("include");
    }

    /** Has the loader and the compiler look here first, and tells the library where its server listens. */
    public void addTo(Map<String, String> environment, Path socket) {
        environment.put(StandInMarks.SOCKET_VARIABLE, socket.toString());
        putFirst(environment, "LD_LIBRARY_PATH", libraries());
        putFirst(environment, "LIBRARY_PATH", libraries());
        putFirst(environment, "CPATH", headers());
    }

    /** An empty entry would mean the current folder. */
    private static void putFirst(Map<String, String> environment, String variable, Path folder) {
        environment.merge(variable, folder.toString(), (rest, first) -> rest.isEmpty() ? first : first + ":" + rest);
    }

    private static Map<String, byte[]> read(String resources) throws IOException, GpibException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("lib/" + StandInMarks.FILE, new byte[0]);
        List<String> names = new String(resource(resources + "files"), StandardCharsets.UTF_8)
                .lines()
                .toList();
        for (String name : names) {
            files.put(name, resource(resources + name));
        }
        return files;
    }

    private static byte[] resource(String name) throws IOException, GpibException {
        try (InputStream in = Kit.class.getResourceAsStream(name)) {
            if (in == null) {
                throw GpibException.badInput(new Problem(
                        "This build has no stand-in library, which gpibctl run needs.",
                        "It was built without a C compiler named cc, or on a system other than Linux.",
                        "Install a C compiler and the C library's headers (on Debian, gcc and libc6-dev), and build"
                                + " GPIB Workbench again."));
            }
            return in.readAllBytes();
        }
    }

    /** The name depends on the contents alone, so that versions keep apart and a build tool may remember the path. */
    private static Kit write(Map<String, byte[]> files, Path parent) throws IOException {
        var checksum = new CRC32();
        files.values().forEach(checksum::update);
        var kit = new Kit(parent.resolve("stand-in-" + Long.toHexString(checksum.getValue())));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            writeIfAbsent(kit.folder.resolve(file.getKey()), file.getValue());
        }
        kit.link("libgpib.so", LINUX_GPIB);
        kit.link(GPIB32 + ".2", GPIB32);
        for (int release = 1; release <= LAST_NI_RELEASE; release++) {
            kit.link(NI4882 + "." + release, NI4882);
        }
        return kit;
    }

    /** Another run may be unpacking too, so a file appears whole or not at all. */
    private static void writeIfAbsent(Path file, byte[] contents) throws IOException {
        if (!Files.exists(file)) {
            Path partial = Files.createTempFile(
                    Files.createDirectories(file.resolveSibling("")),
                    null,
                    null,
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            Files.move(Files.write(partial, contents), file, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private void link(String name, String library) throws IOException {
        Path link = libraries().resolve(name);
        try {
            if (!Files.exists(link, NOFOLLOW_LINKS)) {
                Files.createSymbolicLink(link, Path.of(library));
            }
        } catch (FileAlreadyExistsException madeMeanwhile) {
            // By another run.
        }
    }
}

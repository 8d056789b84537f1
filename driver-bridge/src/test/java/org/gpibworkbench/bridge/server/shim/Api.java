package org.gpibworkbench.bridge.server.shim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gpibworkbench.bridge.testing.BuiltShim;
import org.gpibworkbench.bridge.testing.Programs;

/** Each shim library, with what a C program needs to build against it. */
enum Api {
    NI4882("ni4882.h", "ni4882"),
    GPIB32("ni488.h", "gpibapi"),
    LINUX_GPIB("gpib/ib.h", "gpib");

    final String header;
    private final String library;

    Api(String header, String library) {
        this.header = header;
        this.library = library;
    }

    static String source(String resource) throws IOException {
        try (InputStream in = Api.class.getResourceAsStream(resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Builds a program whose source has this flavour's header already, and a macro of its name. */
    Path build(String source, Path folder) throws Exception {
        ShimFiles kit = BuiltShim.kit();
        Path file = Files.writeString(folder.resolve(this + ".c"), "#include <" + header + ">\n" + source);
        Path program = folder.resolve(library + "-user");
        String output = new Programs(folder)
                .run(
                        "cc",
                        "-Wall",
                        "-Wextra",
                        "-Werror",
                        "-pthread",
                        "-D" + this,
                        "-DGPIB_WORKBENCH_OWN_HEADERS",
                        "-I" + kit.headers(),
                        "-o" + program,
                        file.toString(),
                        "-L" + kit.libraries(),
                        "-l" + library)
                .output();
        assertThat(output).isEmpty();
        return program;
    }
}

package org.gpibworkbench.bridge.server.shim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gpibworkbench.bridge.testing.BuiltShim;
import org.gpibworkbench.bridge.testing.Programs;
import org.gpibworkbench.bridge.testing.Programs.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds other people's kinds of source in the environment that {@code gpibctl run} gives a compiler. */
class BuildToolsTest {
    private static final String STRICT = " -pedantic -Wall -Wextra -Werror -fsyntax-only ";
    private static final String PRINTS_VERSION = """
            #include <stdio.h>
            #include <gpib/ib.h>
            int main(void) { char *version; ibvers(&version); return puts(version) < 0; }
            """;

    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path folder;

    @Test
    void linuxGpibSourceMayTestTheVersionAndReuseTheNamesOfConstants() throws Exception {
        assumeInstalled("g++");
        write("user.cpp", """
                #include <gpib/gpib_version.h>
                #include <gpib/gpib.h>
                #include <gpib/gpib_user.h>
                #include <gpib/ib.h>
                #if !GPIB_CHECK_VERSION(4, 3, 7) || !GPIB_CHECK_VERSION(4, 2, 9) || !GPIB_CHECK_VERSION(3, 9, 9)
                #error too old
                #elif GPIB_CHECK_VERSION(4, 3, 8) || GPIB_CHECK_VERSION(4, 4, 0) || GPIB_CHECK_VERSION(5, 0, 0)
                #error too new
                #endif
                enum class Token { END, ERR, GET, BIN };
                struct Meter { int GetPAD() { return ::GetPAD(::MakeAddr(22, NO_SAD)); } };
                int open(gpib_timeout timeout = T3s) { return ibdev(0, 22, NO_SAD, timeout, 1, REOS | 10); }
                """);

        shell("g++ -std=c++11 -DGPIB_WORKBENCH_OWN_HEADERS" + STRICT + "user.cpp")
                .output();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ni4882.h", "ni488.h"})
    void niSourceMayDeclareCallbacksAndTreatConstantsAsMacros(String header) throws Exception {
        write("user.c", """
                #if ERR != 0x8000 || !defined T10s
                #error not macros
                #endif
                #undef END
                enum token { END };
                int NI488CC lock(int ud) { return iblck(ud, 1, 0, 0) & ERR ? TINFINITE : TIMMEDIATE; }
                """);

        shell("cc -DGPIB_WORKBENCH_OWN_HEADERS -include " + header + STRICT + "user.c")
                .output();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"ni4882.h", "ni488.h", "gpib/ib.h", "gpib/gpib_user.h", "gpib/gpib.h", "gpib/gpib_version.h"})
    void anInstalledHeaderIsPreferredUnlessTheUserObjects(String header) throws Exception {
        assumeInstalled("g++");
        write("system/" + header, "#define INSTALLED 1\nunsigned int ThreadIbsta(void);\n");
        write("user.c", "#include <" + header + ">\n#include <" + header + ">\nint installed = INSTALLED;\n");
        String options = STRICT + "-isystem system user.c";

        shell("cc -std=c89" + options + " && g++ -xc++" + options).output();
        assertThat(shell("cc -DGPIB_WORKBENCH_OWN_HEADERS" + options).err()).contains("INSTALLED");
    }

    @Test
    void anOlderLinuxGpibIsNotMixedWithOurConstants() throws Exception {
        write("system/gpib/gpib_user.h", "#pragma once\nenum { ERR = 0x8000 };\n");
        write("user.c", "#include <gpib/gpib.h>\n#include <gpib/gpib_user.h>\nint failed = ERR;\n");

        shell("cc -nostdinc -isystem system" + STRICT + "user.c").output();
    }

    @Test
    void anInstalledHeaderWithTheWrongWidthsIsRefused() throws Exception {
        write("system/ni4882.h", "unsigned long long ThreadIbsta(void);\n");
        write("user.c", "#include <ni4882.h>\n");

        Outcome outcome = shell("cc -isystem system" + STRICT + "user.c");

        assertThat(outcome.status()).isNotZero();
        assertThat(outcome.err()).contains("is_for_32_bits");
    }

    @Test
    void pkgConfigFindsTheLibraryAndAgreesWithItsVersion() throws Exception {
        assumeInstalled("pkg-config");
        write("user.c", PRINTS_VERSION);

        Outcome outcome = shell("unset CPATH LIBRARY_PATH; pkg-config --modversion libgpib"
                + " && cc -o user user.c $(pkg-config --cflags --libs libgpib) && ./user");

        assertThat(outcome.output()).isEqualTo("4.3.7\n4.3.7\n");
    }

    @Test
    void theUsersOwnPkgConfigFolderComesFirst() throws Exception {
        assumeInstalled("pkg-config");
        write("own/libgpib.pc", "Name: libgpib\nDescription: installed\nVersion: 4.3.4\n");
        environment.put("PKG_CONFIG_PATH", "own");

        assertThat(shell("pkg-config --modversion libgpib").output()).isEqualTo("4.3.4\n");
    }

    @Test
    void cmakeFindsTheLibraryAndLeavesNoPathToItInTheProgram() throws Exception {
        assumeInstalled("cmake");
        write("user.c", PRINTS_VERSION);
        write("CMakeLists.txt", """
                cmake_minimum_required(VERSION 3.18)
                project(user C)
                find_path(GPIB_INCLUDE gpib/ib.h REQUIRED)
                find_library(GPIB_LIBRARY gpib REQUIRED)
                add_executable(user user.c)
                target_link_libraries(user ${GPIB_LIBRARY})
                """);

        assertThat(shell("cmake -B build >&2 && cmake --build build >&2 && build/user")
                        .output())
                .isEqualTo("4.3.7\n");
        assertThat(shell("readelf -d build/user").output())
                .contains("libgpib.so.0")
                .doesNotContain("PATH)");
    }

    private void assumeInstalled(String tool) throws Exception {
        new Programs(folder).run(tool, "--version");
    }

    private void write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private Outcome shell(String script) throws Exception {
        var variables = new HashMap<>(environment);
        BuiltShim.kit().addTo(variables, folder.resolve("unused"));
        List<String> command = new ArrayList<>(List.of("env"));
        variables.forEach((name, value) -> command.add(name + "=" + value));
        command.addAll(List.of("sh", "-c", script));
        return new Programs(folder).run(command);
    }
}

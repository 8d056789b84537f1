package org.gpibworkbench.bridge.backend.ni488;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;

/** A kind of processor, with the number that each file format gives it. */
enum CpuArchitecture {
    X86("32-bit x86", 3, 0x014C, 0x00000007, Set.of("x86", "i386")),
    X86_64("64-bit x86", 62, 0x8664, 0x01000007, Set.of("amd64", "x86_64")),
    ARM("32-bit ARM", 40, 0x01C4, 0x0000000C, Set.of("arm")),
    ARM64("64-bit ARM", 183, 0xAA64, 0x0100000C, Set.of("aarch64")),
    OTHER("another processor", -1, -1, -1, Set.of());

    private final String title;
    private final int elf;
    private final int pe;
    private final int machO;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<String> javaNames;

    CpuArchitecture(String title, int elf, int pe, int machO, Set<String> javaNames) {
        this.title = title;
        this.elf = elf;
        this.pe = pe;
        this.machO = machO;
        this.javaNames = javaNames;
    }

    /** Returns the architecture that this JVM was built for. */
    static CpuArchitecture current() {
        return first(processor -> processor.javaNames.contains(System.getProperty("os.arch")));
    }

    static CpuArchitecture ofElf(int machine) {
        return first(processor -> processor.elf == machine);
    }

    static CpuArchitecture ofPe(int machine) {
        return first(processor -> processor.pe == machine);
    }

    static CpuArchitecture ofMachO(int cpuType) {
        return first(processor -> processor.machO == cpuType);
    }

    private static CpuArchitecture first(Predicate<CpuArchitecture> test) {
        return Arrays.stream(values()).filter(test).findFirst().orElse(OTHER);
    }

    @Override
    public String toString() {
        return title;
    }
}

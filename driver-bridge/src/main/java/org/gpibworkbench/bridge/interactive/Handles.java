package org.gpibworkbench.bridge.interactive;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.Names;

/**
 * What is open, and which of it the prompt shows. It is a value, so that completion can read it while a call blocks.
 */
record Handles(List<Handle> open, Optional<Handle> selected) {
    static final Handles NONE = new Handles(List.of(), Optional.empty());

    String prompt() {
        return selected.map(handle -> handle.name() + ": ").orElse(":");
    }

    /** What {@code set} can be given. */
    List<String> names() {
        return Stream.concat(open.stream().map(Handle::name), Stream.of(Handle.ROUTINES))
                .toList();
    }

    Optional<Handle> named(String name) {
        String folded = Names.fold(name);
        return open.stream().filter(handle -> handle.name().equals(folded)).findFirst();
    }

    /** The lowest that is free, so that a script that closes its devices can run again. */
    String nameForDevice() {
        Set<String> taken = Set.copyOf(names());
        return IntStream.iterate(0, number -> number + 1)
                .mapToObj(number -> "ud" + number)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    Handles selecting(Handle handle) {
        return new Handles(open, Optional.of(handle));
    }

    /** With this one open and selected, in place of any of the same name. */
    Handles with(Handle handle) {
        Stream<Handle> others = open.stream().filter(other -> !other.name().equals(handle.name()));
        return new Handles(Stream.concat(others, Stream.of(handle)).toList(), Optional.of(handle));
    }

    /** With this one closed, and nothing selected. */
    Handles without(Handle handle) {
        return new Handles(open.stream().filter(other -> !other.equals(handle)).toList(), Optional.empty());
    }
}

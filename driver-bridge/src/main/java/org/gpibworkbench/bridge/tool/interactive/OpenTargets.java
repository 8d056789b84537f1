package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.NameRules;

/**
 * The open handles, and the one that the prompt shows. The record is immutable, so that completion can read it while a
 * call blocks.
 */
record OpenTargets(List<PromptTarget> open, Optional<PromptTarget> selected) {
    static final OpenTargets NONE = new OpenTargets(List.of(), Optional.empty());

    String prompt() {
        return selected.map(handle -> handle.name() + ": ").orElse(":");
    }

    /** Returns the names that {@code set} accepts. */
    List<String> names() {
        return Stream.concat(open.stream().map(PromptTarget::name), Stream.of(PromptTarget.ROUTINES))
                .toList();
    }

    Optional<PromptTarget> named(String name) {
        String folded = NameRules.fold(name);
        return open.stream().filter(handle -> handle.name().equals(folded)).findFirst();
    }

    /** Returns the lowest free name of the form udN, so that a script that closes its devices can run again. */
    String nameForDevice() {
        Set<String> taken = Set.copyOf(names());
        return IntStream.iterate(0, number -> number + 1)
                .mapToObj(number -> "ud" + number)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    OpenTargets selecting(PromptTarget handle) {
        return new OpenTargets(open, Optional.of(handle));
    }

    /** Returns a copy in which this handle is open and selected, in place of any handle of the same name. */
    OpenTargets with(PromptTarget handle) {
        Stream<PromptTarget> others =
                open.stream().filter(other -> !other.name().equals(handle.name()));
        return new OpenTargets(Stream.concat(others, Stream.of(handle)).toList(), Optional.of(handle));
    }

    /** Returns a copy in which this handle is closed and nothing is selected. */
    OpenTargets without(PromptTarget handle) {
        return new OpenTargets(
                open.stream().filter(other -> !other.equals(handle)).toList(), Optional.empty());
    }
}

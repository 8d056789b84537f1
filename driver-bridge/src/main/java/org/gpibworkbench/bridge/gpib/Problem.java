package org.gpibworkbench.bridge.gpib;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Something that went wrong, in words for the user. Each text is made of whole sentences.
 *
 * @param what what happened
 * @param why the cause as far as it is known, or empty
 * @param remedy what to do next
 * @param code the NI-488.2 error, where there is one
 * @param diagnosis the fault by name, where it is certain
 */
public record Problem(String what, String why, String remedy, Optional<ErrorCode> code, Optional<Diagnosis> diagnosis) {
    /** A problem that has no diagnosis. */
    public Problem(String what, String why, String remedy, Optional<ErrorCode> code) {
        this(what, why, remedy, code, Optional.empty());
    }

    /** A problem that has no NI-488.2 error. */
    public Problem(String what, String why, String remedy) {
        this(what, why, remedy, Optional.empty());
    }

    /** A problem with an NI-488.2 error. */
    public Problem(String what, String why, String remedy, ErrorCode code) {
        this(what, why, remedy, Optional.of(code));
    }

    /** A copy that names its fault. */
    public Problem diagnosed(Diagnosis fault) {
        return new Problem(what, why, remedy, code, Optional.of(fault));
    }

    /** What happened, with the error code beside it. */
    public String headline() {
        return what + code.map(error -> " (" + error + ")").orElse("");
    }

    /** The cause and the remedy, a line each. */
    public String advice() {
        return Stream.of(why, remedy).filter(text -> !text.isEmpty()).collect(Collectors.joining("\n"));
    }

    @Override
    public String toString() {
        return headline() + "\n" + advice();
    }
}

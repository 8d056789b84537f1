package org.gpibworkbench.bridge.gpib;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A description of a failure for the user. Each text consists of whole sentences.
 *
 * @param what what happened
 * @param why the cause as far as it is known, or empty
 * @param remedy what to do next
 * @param code the NI-488.2 error, where there is one
 * @param diagnosis the fault, if it has been identified with certainty
 */
public record Problem(String what, String why, String remedy, Optional<ErrorCode> code, Optional<Diagnosis> diagnosis) {
    /** Creates a problem that has no diagnosis. */
    public Problem(String what, String why, String remedy, Optional<ErrorCode> code) {
        this(what, why, remedy, code, Optional.empty());
    }

    /** Creates a problem that has no NI-488.2 error. */
    public Problem(String what, String why, String remedy) {
        this(what, why, remedy, Optional.empty());
    }

    /** Creates a problem with an NI-488.2 error. */
    public Problem(String what, String why, String remedy, ErrorCode code) {
        this(what, why, remedy, Optional.of(code));
    }

    /** Returns a copy with this diagnosis. */
    public Problem diagnosed(Diagnosis fault) {
        return new Problem(what, why, remedy, code, Optional.of(fault));
    }

    /** Returns what happened, followed by the error code if there is one. */
    public String headline() {
        return what + code.map(error -> " (" + error + ")").orElse("");
    }

    /** Returns the cause and the remedy, on separate lines. */
    public String advice() {
        return Stream.of(why, remedy).filter(text -> !text.isEmpty()).collect(Collectors.joining("\n"));
    }

    @Override
    public String toString() {
        return headline() + "\n" + advice();
    }
}

package org.gpibworkbench.bridge.backend.check;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * One question about the software or an interface, and its answer.
 *
 * @param subject the sequence that it is in: an interface's name, or a word such as "Driver"
 * @param bus the interface that it is about, if any
 * @param title what holds if it passes
 */
public record CheckResult(String subject, Optional<InterfaceName> bus, String title, Finding finding) {
    /** Whether the examination went no further so as not to disturb another program. */
    public boolean isHeldBack() {
        return finding.outcome() != Finding.Outcome.FAILED
                && finding.diagnosis().equals(Optional.of(Diagnosis.ADAPTER_IN_USE));
    }
}

package org.gpibworkbench.bridge.backend.check;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * The result of one check of the software or of an interface.
 *
 * @param subject the heading of the check's sequence: an interface's name, or a word such as "Driver"
 * @param bus the interface that it is about, if any
 * @param title the statement that is true if the check passes
 */
public record CheckResult(String subject, Optional<InterfaceName> bus, String title, Finding finding) {
    /** Returns whether the remaining checks were skipped so that another program is not disturbed. */
    public boolean isHeldBack() {
        return finding.outcome() != Finding.Outcome.FAILED
                && finding.diagnosis().equals(Optional.of(Diagnosis.ADAPTER_IN_USE));
    }
}

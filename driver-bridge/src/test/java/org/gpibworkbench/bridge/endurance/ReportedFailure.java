package org.gpibworkbench.bridge.endurance;

import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Problem;

/** A failure that the product reported. It may be acceptable during a {@link Disruption}; a wrong reply never is. */
final class ReportedFailure extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Optional<ErrorCode> code;

    ReportedFailure(Problem problem) {
        super(problem.toString());
        code = problem.code();
    }

    ReportedFailure(Call call, Result result) {
        super(call.function().symbol() + " gave " + result.error() + " " + result.detail());
        code = result.error();
    }

    boolean is(ErrorCode error) {
        return code.equals(Optional.of(error));
    }
}

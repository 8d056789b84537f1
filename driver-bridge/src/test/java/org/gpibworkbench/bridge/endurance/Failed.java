package org.gpibworkbench.bridge.endurance;

import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Problem;

/** A failure that the product reported. An {@link Upset} may excuse it, as nothing excuses a wrong reply. */
final class Failed extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Optional<ErrorCode> code;

    Failed(Problem problem) {
        super(problem.toString());
        code = problem.code();
    }

    Failed(Call call, Result result) {
        super(call.function().symbol() + " gave " + result.error() + " " + result.detail());
        code = result.error();
    }

    boolean is(ErrorCode error) {
        return code.equals(Optional.of(error));
    }
}

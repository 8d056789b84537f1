package org.gpibworkbench.bridge.backend.calls;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;

/** Writes the calls that a driver runs, and their results, to the {@link DiagnosticLog}. */
public final class CallLog {
    private CallLog() {}

    /** Logs a call before it runs, so that the log shows which call crashed or hung. */
    public static void started(Object driver, Call call) {
        if (DiagnosticLog.isOn()) {
            DiagnosticLog.event(
                    "%s calls %s on handle %d with %s%s%s",
                    driver,
                    call.function().symbol(),
                    call.handle(),
                    call.arguments(),
                    call.addresses().isEmpty() ? "" : ", addresses " + call.addresses(),
                    describe(call.data()));
        }
    }

    /** Logs the result of a call. */
    public static void ended(Object driver, Call call, Result result) {
        if (DiagnosticLog.isOn()) {
            String error = result.error().map(Enum::name).orElse("error " + result.iberr());
            DiagnosticLog.event(
                    "%s %s %s: status 0x%04X, count %d, value %d%s%s",
                    driver,
                    call.function().symbol(),
                    result.failed() ? "failed with " + error : "returned",
                    result.status().word(),
                    result.count(),
                    result.value(),
                    describe(result.data()),
                    result.detail().isEmpty() ? "" : " (" + result.detail() + ")");
        }
    }

    private static String describe(Bytes data) {
        return data.isEmpty() ? "" : ", " + DiagnosticLog.describe(data.asBuffer());
    }
}

package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The three ways in which a device reports a rejected command: an error reply, a status register and error queues. */
final class ErrorReporting {
    private static final String COMMAND_ERROR = "command_error";

    private final ResponseOptions options;
    private final Map<Bytes, Responder> queries = new HashMap<>();
    private final List<ErrorQueue> queues = new ArrayList<>();
    private Optional<Bytes> reply = Optional.empty();
    private Optional<Register> register = Optional.empty();

    ErrorReporting(BenchNode device, ResponseOptions options) throws GpibException {
        this.options = options;
        Optional<BenchNode> error = device.find("error");
        if (error.isPresent() && error.get().isText()) {
            reply = Optional.of(BenchText.untrimmed(error.get()));
        } else if (error.isPresent()) {
            readForms(error.get());
        }
    }

    /** Returns the commands that read the device's registers and queues. */
    Map<Bytes, Responder> queries() {
        return queries;
    }

    CommandResponse commandError() {
        register.ifPresent(last -> last.raised = true);
        queues.forEach(queue -> queue.waiting++);
        return new CommandResponse(reply, options);
    }

    private void readForms(BenchNode error) throws GpibException {
        reply = error.read("response", response -> response.read(COMMAND_ERROR, BenchText::untrimmed))
                .orElse(Optional.empty());
        for (BenchNode entry : error.listAt("error_queue")) {
            Bytes whenEmpty = BenchText.untrimmed(entry.get("default"));
            var queue = new ErrorQueue(
                    entry.read(COMMAND_ERROR, BenchText::untrimmed).orElse(whenEmpty), whenEmpty);
            queues.add(queue);
            queries.put(BenchText.untrimmed(entry.get("q")), channel -> CommandResponse.of(queue.take(), options));
        }
        for (BenchNode entry : error.listAt("status_register")) {
            Optional<Object> bits =
                    entry.read(COMMAND_ERROR, number -> PropertySpecs.Type.INT.require(number.text(), number));
            var added = new Register(bits.map(Object::toString).orElse("0"));
            register = bits.isPresent() ? Optional.of(added) : register;
            queries.put(BenchText.untrimmed(entry.get("q")), channel -> CommandResponse.of(added.take(), options));
        }
    }

    /** A status register. Only command errors are ever raised, so it has just one value besides 0. */
    private static final class Register {
        private final String bits;
        private boolean raised;

        Register(String bits) {
            this.bits = bits;
        }

        Bytes take() {
            String value = raised ? bits : "0";
            raised = false;
            return Bytes.latin1(value);
        }
    }

    /** An error queue. Only command errors are ever raised, so its entries are identical and are just counted. */
    private static final class ErrorQueue {
        private final Bytes entry;
        private final Bytes whenEmpty;
        private long waiting;

        ErrorQueue(Bytes entry, Bytes whenEmpty) {
            this.entry = entry;
            this.whenEmpty = whenEmpty;
        }

        Bytes take() {
            if (waiting == 0) {
                return whenEmpty;
            }
            waiting--;
            return entry;
        }
    }
}

package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The three ways in which a device tells of a command that it did not take: a reply, a register and queues. */
final class ErrorReporting {
    private static final String COMMAND_ERROR = "command_error";

    private final ResponseOptions manner;
    private final Map<Bytes, Responder> queries = new HashMap<>();
    private final List<Backlog> queues = new ArrayList<>();
    private Optional<Bytes> reply = Optional.empty();
    private Optional<Register> register = Optional.empty();

    ErrorReporting(BenchNode device, ResponseOptions manner) throws GpibException {
        this.manner = manner;
        Optional<BenchNode> error = device.find("error");
        if (error.isPresent() && error.get().isText()) {
            reply = Optional.of(BenchText.untrimmed(error.get()));
        } else if (error.isPresent()) {
            readForms(error.get());
        }
    }

    /** The commands that read its registers and queues. */
    Map<Bytes, Responder> queries() {
        return queries;
    }

    CommandResponse commandError() {
        register.ifPresent(last -> last.raised = true);
        queues.forEach(queue -> queue.waiting++);
        return new CommandResponse(reply, manner);
    }

    private void readForms(BenchNode error) throws GpibException {
        reply = error.read("response", response -> response.read(COMMAND_ERROR, BenchText::untrimmed))
                .orElse(Optional.empty());
        for (BenchNode entry : error.listAt("error_queue")) {
            Bytes whenEmpty = BenchText.untrimmed(entry.get("default"));
            var queue =
                    new Backlog(entry.read(COMMAND_ERROR, BenchText::untrimmed).orElse(whenEmpty), whenEmpty);
            queues.add(queue);
            queries.put(BenchText.untrimmed(entry.get("q")), channel -> CommandResponse.of(queue.take(), manner));
        }
        for (BenchNode entry : error.listAt("status_register")) {
            Optional<Object> bits =
                    entry.read(COMMAND_ERROR, number -> PropertySpecs.Type.INT.require(number.text(), number));
            var added = new Register(bits.map(Object::toString).orElse("0"));
            register = bits.isPresent() ? Optional.of(added) : register;
            queries.put(BenchText.untrimmed(entry.get("q")), channel -> CommandResponse.of(added.take(), manner));
        }
    }

    /** Only one kind of error is ever raised, so a register has one value besides 0. */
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

    /** For the same reason, the entries of a queue need only be counted. */
    private static final class Backlog {
        private final Bytes entry;
        private final Bytes whenEmpty;
        private long waiting;

        Backlog(Bytes entry, Bytes whenEmpty) {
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

package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.InputBuffer;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/** Connects a {@link ScpiInstrument} to the bus, following the IEEE 488.2 message exchange protocol. */
public final class ScpiDevice implements SimulatedDevice {
    /** Once the replies to one message exceed this many bytes, a further query in that message is an error. */
    private static final int OUTPUT_CAPACITY = 4 << 20;

    private static final Bytes SEPARATOR = Bytes.of(';');
    private static final Bytes TERMINATOR = Bytes.of('\n');

    private final CommandSet commands = new CommandSet();
    private final StatusModel status = new StatusModel();
    private final OutputBuffer output = new OutputBuffer();
    private final InputBuffer input = new InputBuffer(this::execute, () -> status.report(ScpiError.INPUT_OVERRUN));

    public ScpiDevice(ScpiInstrument instrument) {
        instrument.declare(commands);
        CommonCommands.declare(commands, instrument, status);
    }

    @Override
    public void listen(Bytes data, boolean eoi) {
        input.add(data, eoi);
    }

    @Override
    public void beginTalking() {
        if (output.isEmpty()) {
            input.clear();
            status.report(ScpiError.QUERY_UNTERMINATED);
        }
    }

    @Override
    public DataChunk talk(int limit, Eos eos) {
        DataChunk chunk = output.take(limit, eos);
        status.messageAvailable(!output.isEmpty());
        return chunk;
    }

    @Override
    public OptionalInt serialPoll() {
        return OptionalInt.of(status.serialPoll());
    }

    @Override
    public boolean requestsService() {
        return status.requestsService();
    }

    @Override
    public void clear() {
        input.clear();
        discardOutput();
    }

    @Override
    public void trigger() {
        execute("*TRG");
    }

    private void execute(String message) {
        if (!output.isEmpty()) {
            discardOutput();
            status.report(ScpiError.QUERY_INTERRUPTED);
        }
        var response = new Response();
        var parser = new MessageParser(message);
        while (parser.hasNext()) {
            try {
                ScpiStatement statement = parser.next();
                if (statement.query()) {
                    response.checkRoom();
                }
                commands.execute(statement).ifPresent(response::add);
            } catch (ScpiException e) {
                status.report(e.error());
                if (e.error().endsMessage()) {
                    break;
                }
            }
        }
        if (!output.isEmpty()) {
            output.add(TERMINATOR, true);
        }
    }

    private void discardOutput() {
        output.clear();
        status.messageAvailable(false);
    }

    /** The replies to one message, which are queued as they are made. */
    private final class Response {
        private int length;
        private boolean closed;

        void checkRoom() throws ScpiException {
            if (closed) {
                throw new ScpiException(ScpiError.QUERY_AFTER_INDEFINITE);
            }
            if (length > OUTPUT_CAPACITY) {
                discardOutput();
                throw new ScpiException(ScpiError.QUERY_DEADLOCKED);
            }
        }

        void add(ScpiReply reply) {
            if (!output.isEmpty()) {
                output.add(SEPARATOR, false);
            }
            output.add(reply.data(), false);
            status.messageAvailable(true);
            length += reply.data().length();
            closed = reply.indefinite();
        }
    }
}

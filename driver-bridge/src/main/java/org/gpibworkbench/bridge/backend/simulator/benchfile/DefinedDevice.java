package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Status;

/**
 * The simulated device for one resource of a bench file. Its replies are queued, and a new command does not discard
 * them.
 */
final class DefinedDevice implements SimulatedDevice {
    private static final int MAX_MESSAGE = 8 << 20;
    private static final int MAX_UNREAD_BYTES = 64 << 20;
    private static final int MAX_UNREAD = 100_000;

    private final SourceLocation location;
    private final MessageFraming framing;
    private final CommandDispatcher dispatcher;
    private final LongSupplier nanoClock;
    private final StringBuilder input = new StringBuilder();
    private final Queue<Pending> pending = new ArrayDeque<>();
    private final OutputBuffer output = new OutputBuffer();
    private int unreadReplies;
    private long unreadBytes;
    private int status;
    private Optional<Problem> failure = Optional.empty();

    DefinedDevice(BenchNode device, BenchNode binding, MessageFraming framing, LongSupplier nanoClock)
            throws GpibException {
        this.location = device.location();
        this.framing = framing;
        this.nanoClock = nanoClock;
        ResponseOptions options = ResponseOptions.DEFAULT.overriddenBy(device);
        status = options.status().orElse(0);
        dispatcher = new CommandDispatcher(device, binding, options.withoutStatus());
    }

    @Override
    public void listen(Bytes data, boolean eoi) {
        try {
            if (data.length() > MAX_MESSAGE - input.length()) {
                throw location.problem(
                        "The device received more than 8 MB in one message.",
                        "Check the terminator under eom, or send less data.");
            }
            Optional<String> message = framing.message(input.append(data.toLatin1()), eoi);
            if (message.isPresent()) {
                input.setLength(0);
                execute(message.get());
            }
        } catch (GpibException e) {
            input.setLength(0);
            failure = Optional.of(e.problem());
        }
    }

    @Override
    public DataChunk talk(int limit, Eos eos) {
        releaseDueResponses();
        DataChunk chunk = output.take(limit, eos);
        unreadBytes -= chunk.data().length();
        unreadReplies = output.isEmpty() ? 0 : unreadReplies - (chunk.eoi() ? 1 : 0);
        return chunk;
    }

    @Override
    public OptionalInt serialPoll() {
        releaseDueResponses();
        int polled = status;
        status &= ~Status.REQUESTS_SERVICE;
        return OptionalInt.of(polled);
    }

    @Override
    public boolean requestsService() {
        releaseDueResponses();
        return (status & Status.REQUESTS_SERVICE) != 0;
    }

    @Override
    public void clear() {
        releaseDueResponses();
        input.setLength(0);
        pending.clear();
        output.clear();
        unreadReplies = 0;
        unreadBytes = 0;
    }

    @Override
    public Optional<Problem> takeFailure() {
        Optional<Problem> taken = failure;
        failure = Optional.empty();
        return taken;
    }

    private void execute(String message) throws GpibException {
        for (String command : framing.commands(message)) {
            if (unreadBytes > MAX_UNREAD_BYTES || unreadReplies + pending.size() >= MAX_UNREAD) {
                throw location.problem(
                        "The device has too many unread replies.", "Read them, or send it a device clear.");
            }
            queue(dispatcher.answer(Bytes.latin1(command)));
        }
    }

    private void queue(CommandResponse answer) {
        Bytes reply = answer.reply()
                .map(bytes -> answer.terminated() ? bytes.concat(framing.replyEnd()) : bytes)
                .orElse(Bytes.EMPTY);
        if (!reply.isEmpty() || answer.options().status().isPresent()) {
            unreadBytes += reply.length();
            pending.add(new Pending(
                    reply,
                    answer.options(),
                    nanoClock.getAsLong() + answer.options().delay().toNanos()));
            releaseDueResponses();
        }
    }

    /**
     * Releases the responses whose delay has elapsed. They stay in command order, so a slow one delays those after it.
     */
    private void releaseDueResponses() {
        while (!pending.isEmpty() && nanoClock.getAsLong() - pending.element().due() >= 0) {
            Pending ready = pending.remove();
            output.add(ready.reply(), ready.options().eoi());
            unreadReplies += ready.reply().isEmpty() ? 0 : 1;
            status = ready.options().status().orElse(status);
        }
    }

    private record Pending(Bytes reply, ResponseOptions options, long due) {}
}

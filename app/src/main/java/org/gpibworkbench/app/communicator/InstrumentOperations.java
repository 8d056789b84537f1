package org.gpibworkbench.app.communicator;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.gpibworkbench.app.communicator.Operation.Outcome;
import org.gpibworkbench.app.ui.Job;
import org.gpibworkbench.bridge.backend.ReadPreview;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.core.message.TimeoutAdvice;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.format.block.FileMessage;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.tool.benchmark.QueryBenchmark;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Builds the operations on one instrument, and remembers what they have shown about it. Operations run one at a time, and
 * only they touch that memory.
 */
final class InstrumentOperations {
    private static final int BENCHMARK_QUERIES = 1000;
    private static final Duration BENCHMARK_TIME = Duration.ofSeconds(5);

    /** Whether each command is checked against the error queue. It is never saved, so it cannot meet another instrument. */
    final BooleanProperty checksErrors = new SimpleBooleanProperty();

    private final Consumer<Transfer> observer;
    private final OperationProgress progress;
    private final ErrorCheck errorCheck;
    private final Set<Termination> workingTerminations = EnumSet.noneOf(Termination.class);
    private volatile boolean errorCheckOn;
    private boolean queryPending;
    private boolean endsItsReplies;
    private @Nullable Problem lateReply;

    /** Creates the operations. {@code observer} receives each of the user's transfers on the JavaFX thread. */
    InstrumentOperations(Transcript transcript, OperationProgress progress, Consumer<Transfer> observer) {
        this.observer = observer;
        this.progress = progress;
        this.errorCheck = new ErrorCheck(transcript, this::noteLateReply);
        checksErrors.subscribe(on -> errorCheckOn = on);
    }

    /** A write, a read or a query. {@code count} is the maximum number of bytes to read. */
    Operation exchange(String label, MessageRequest request, OptionalInt count) {
        String activity = request.message().isEmpty() ? "Reading from " : request.reads() ? "Querying " : "Writing to ";
        return new Operation(label, activity, instrument -> {
            MessageSettings all = instrument.settings();
            return exchange(instrument, request, all.with(all.timeout(), all.termination(), all.eos(), count));
        });
    }

    /** Sends a file's bytes unchanged or, if there is a command, that command followed by the file as a block. */
    Operation sendFile(Path file, Optional<Bytes> command) {
        return new Operation(
                String.valueOf(file.getFileName()), "Sending " + file.getFileName() + " to ", instrument -> {
                    MessageSettings all = instrument.settings();
                    Bytes message = command.isPresent()
                            ? FileMessage.block(command.get(), file, all.termination())
                            : FileMessage.raw(file);
                    // Termination and EOS are off, so that no byte of the file is treated as a terminator or sent with
                    // EOI.
                    return exchange(
                            instrument,
                            MessageRequest.write(message),
                            all.with(all.timeout(), Termination.NONE, Eos.OFF, all.count()));
                });
    }

    Operation control(DeviceCommand control) {
        return new Operation(control.toString(), control + " on ", instrument -> {
            Transfer done = instrument
                    .bus()
                    .control(
                            instrument.resource().address(),
                            control,
                            instrument.settings().timeout(),
                            instrument.cancellation());
            if (control == DeviceCommand.CLEAR && done.problem().isEmpty()) {
                errorCheck.noteReplyDiscarded();
            }
            instrument.job().publish(() -> observer.accept(done));
            return Outcome.of(done, instrument.resource());
        });
    }

    /** Empties the error queue, with every transfer in the transcript. */
    Operation readErrors() {
        return new Operation("SYST:ERR?", "Reading the error queue of ", instrument -> {
            lateReply = null;
            ErrorQueueContents contents =
                    ErrorQueueContents.read(instrument, transfer -> observe(instrument, transfer), this::noteLateReply);
            return warnOfLateReply(
                    contents.problem()
                            .map(Outcome::failed)
                            .orElseGet(() -> Outcome.succeeded(instrument.resource() + " answered")),
                    instrument.settings());
        });
    }

    /** Benchmarks a query. The transcript shows the results, but not the individual queries. */
    Operation benchmark(String label, Bytes query, OptionalInt count) {
        return new Operation("Benchmark of " + label, "Timing ", instrument -> {
            MessageSettings all = instrument.settings();
            var target =
                    new Target(instrument.resource(), all.with(all.timeout(), all.termination(), all.eos(), count));
            List<String> lines = new QueryBenchmark(instrument.bus(), target, query)
                    .run(
                            BENCHMARK_QUERIES,
                            new Deadline(BENCHMARK_TIME, instrument.cancellation()),
                            instrument.job()::setProgress)
                    .lines();
            instrument.job().publish(() -> lines.stream().map(Transfer::remark).forEach(observer));
            return Outcome.succeeded("Timed " + instrument.resource());
        });
    }

    /** Runs a request with settings of its own. The error queue is read with the instrument's usual ones. */
    private Outcome exchange(InstrumentJob instrument, MessageRequest request, MessageSettings settings)
            throws GpibException {
        boolean checks = errorCheckOn;
        lateReply = null;
        Optional<Outcome> refusal =
                checks && request.message().isPresent() ? errorCheck.before(instrument) : Optional.empty();
        if (refusal.isPresent()) {
            return refusal.get();
        }
        var history = new TimeoutAdvice.History(workingTerminations.contains(settings.termination()), queryPending);
        InstrumentJob own =
                checks ? errorCheck.withoutNeedlessReads(instrument.with(settings)) : instrument.with(settings);
        Transfer last = own.exchange(watched(own, request), transfer -> observe(own, transfer));
        instrument.job().publish(progress::endRead);
        Outcome outcome = TimeoutAdvice.on(last, request, settings, history)
                .map(Outcome::failed)
                .orElseGet(() -> Outcome.of(last, instrument.resource()));
        boolean checksNow = checks && !instrument.cancellation().isCancelled();
        return warnOfLateReply(checksNow ? errorCheck.after(instrument, last, outcome) : outcome, settings);
    }

    private MessageRequest watched(InstrumentJob instrument, MessageRequest request) {
        Job job = instrument.job();
        var preview = new ReadPreview();
        job.publish(() -> progress.beginRead(preview, instrument.settings(), instrument.cancellation()));
        return request.reportingTo((received, announced) ->
                        announced.ifPresent(length -> job.setProgress((double) received / length)))
                .warningTo(this::noteLateReply)
                .previewedIn(new MessageRequest.Preview(preview, instrument.restartsToCancel() && !endsItsReplies));
    }

    private void observe(InstrumentJob instrument, Transfer transfer) {
        boolean answer = transfer.direction() == Transfer.Direction.READ && transfer.count() > 0;
        if (answer) {
            endsItsReplies = transfer.ending() == Transfer.Ending.EOI || transfer.ending() == Transfer.Ending.EOS;
        }
        if (answer && queryPending) {
            workingTerminations.add(instrument.settings().termination());
        }
        queryPending = transfer.direction() == Transfer.Direction.WRITE || (queryPending && !answer);
        errorCheck.observe(transfer);
        instrument.job().publish(() -> observer.accept(transfer));
    }

    private void noteLateReply(Problem warning) {
        lateReply = warning;
    }

    private Outcome warnOfLateReply(Outcome outcome, MessageSettings settings) {
        return lateReply == null || outcome.advice().isPresent()
                ? outcome
                : new Outcome(
                        outcome.kind(), outcome.status(), Optional.of(TimeoutAdvice.onLateReply(lateReply, settings)));
    }
}

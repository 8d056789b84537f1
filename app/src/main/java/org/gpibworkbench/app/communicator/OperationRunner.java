package org.gpibworkbench.app.communicator;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.ui.Job;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.core.message.TimeoutAdvice;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.tool.benchmark.QueryBenchmark;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** Runs one operation at a time on an instrument, in the background, and reports the outcome. */
final class OperationRunner {
    /** This exceeds the size of any error queue, and stops the loop if an instrument never reports error 0. */
    private static final int MAX_ERRORS = 50;

    private static final int BENCHMARK_QUERIES = 1000;
    private static final Duration BENCHMARK_TIME = Duration.ofSeconds(5);
    private static final Bytes NEXT_ERROR = Bytes.latin1("SYST:ERR?");
    private static final Pattern ERROR_ENTRY = Pattern.compile("\\s*[+-]?0*[1-9]\\d* *,");

    final BooleanProperty busy = new SimpleBooleanProperty();
    final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    final ObservableList<TimeoutAdvice.Fix> fixes = FXCollections.observableArrayList();

    private final Resource resource;
    private final Supplier<Bus> bus;
    private final Jobs jobs;
    private final Consumer<Transfer> observer;
    private final Set<Termination> workingTerminations = EnumSet.noneOf(Termination.class);
    private boolean queryPending;
    private @Nullable Problem lateReply;
    private boolean needsReturnToLocal;

    /** Creates the runner. {@code bus} is called on a background thread each time the bus is needed. */
    OperationRunner(Resource resource, Supplier<Bus> bus, Jobs jobs, Consumer<Transfer> observer) {
        this.resource = resource;
        this.bus = bus;
        this.jobs = jobs;
        this.observer = observer;
    }

    /** Runs a write, a read or a query. The request is built in the background too, since that may read a file. */
    void exchange(String activity, Jobs.Work<MessageRequest> request, MessageSettings settings) {
        var history = new TimeoutAdvice.History(workingTerminations.contains(settings.termination()), queryPending);
        start(activity + resource, settings, job -> {
            MessageRequest built = request.run(job);
            Transfer last = run(job, built, settings);
            return new Outcome(last, TimeoutAdvice.on(last, built, settings, history));
        });
    }

    void control(DeviceCommand control, MessageSettings settings) {
        start(control + " on " + resource, settings, job -> {
            Transfer done = bus.get().control(resource.address(), control, settings.timeout(), job.cancellation());
            job.publish(() -> observer.accept(done));
            return new Outcome(done, Optional.empty());
        });
    }

    /** Reads the error queue until an entry has the number 0, or a reply is not an error entry. */
    void readErrors(MessageSettings settings) {
        start("Reading the error queue of " + resource, settings, job -> {
            Transfer last;
            int entries = 0;
            do {
                last = run(job, MessageRequest.query(NEXT_ERROR), settings);
            } while (last.problem().isEmpty()
                    && ERROR_ENTRY.matcher(last.data().toLatin1()).lookingAt()
                    && ++entries < MAX_ERRORS);
            return new Outcome(last, Optional.empty());
        });
    }

    /** Benchmarks a query. The transcript shows the results, but not the individual queries. */
    void benchmark(Bytes query, MessageSettings settings) {
        start("Timing " + resource, settings, job -> {
            List<Transfer> remarks = new QueryBenchmark(bus.get(), new Target(resource, settings), query)
                            .run(BENCHMARK_QUERIES, new Deadline(BENCHMARK_TIME, job.cancellation()), job::setProgress)
                            .lines()
                            .stream()
                            .map(Transfer::remark)
                            .toList();
            job.publish(() -> remarks.forEach(observer));
            return new Outcome(remarks.get(0), Optional.empty());
        });
    }

    /** Returns the instrument to local once any running operation has finished. */
    void release() {
        if (needsReturnToLocal) {
            needsReturnToLocal = false;
            jobs.start(
                    "Returning " + resource + " to local",
                    job -> bus.get().release(resource.address(), job.cancellation()),
                    () -> {},
                    this::report);
        }
    }

    /** Shows a problem without any suggested fixes. Null clears the problem. */
    void report(@Nullable Problem cause) {
        fixes.clear();
        problem.set(cause);
    }

    private Transfer run(Job job, MessageRequest request, MessageSettings settings) throws GpibException {
        MessageRequest watched = request.reportingTo((received, announced) ->
                        announced.ifPresent(length -> job.setProgress((double) received / length)))
                .warningTo(warning -> job.publish(() -> lateReply = warning));
        return bus.get()
                .exchange(
                        resource.address(),
                        watched,
                        settings,
                        transfer -> job.publish(() -> onTransfer(transfer, settings)),
                        job.cancellation());
    }

    private void onTransfer(Transfer transfer, MessageSettings settings) {
        boolean answer = transfer.direction() == Transfer.Direction.READ && transfer.count() > 0;
        if (answer && queryPending) {
            workingTerminations.add(settings.termination());
        }
        queryPending = transfer.direction() == Transfer.Direction.WRITE || (queryPending && !answer);
        observer.accept(transfer);
    }

    private void start(String activity, MessageSettings settings, Jobs.Work<Outcome> work) {
        if (busy.get()) {
            report(new Problem(
                    "Nothing was sent.",
                    "The last operation is still running.",
                    "Wait for it, or press Esc to cancel it."));
            return;
        }
        busy.set(true);
        report(null);
        needsReturnToLocal = true;
        lateReply = null;
        jobs.start(activity, work, outcome -> finished(outcome, settings), cause -> {
            busy.set(false);
            report(cause);
        });
    }

    private void finished(Outcome outcome, MessageSettings settings) {
        Transfer last = outcome.last();
        busy.set(false);
        String success = last.direction() == Transfer.Direction.READ ? resource + " answered" : "Sent to " + resource;
        jobs.statusMessageProperty().set(last.problem().map(Problem::headline).orElse(success));
        report(last.problem().orElse(null));
        outcome.advice()
                .or(() -> Optional.ofNullable(lateReply)
                        .filter(any -> last.problem().isEmpty())
                        .map(warning -> TimeoutAdvice.onLateReply(warning, settings)))
                .ifPresent(advice -> {
                    problem.set(advice.problem());
                    fixes.setAll(advice.fixes());
                });
    }

    private record Outcome(Transfer last, Optional<TimeoutAdvice> advice) {}
}

package org.gpibworkbench.bridge.tool.screen;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.core.message.MessageSeries;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Durations;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.gpibworkbench.bridge.util.time.Deadline;

/** One run of a recipe: its steps, the picture, and then the clean-up and the settings, however the capture ended. */
final class RecipeRun {
    /** An instrument that knows a setting's query answers it at once. */
    private static final Duration MAX_SETTING_WAIT = Duration.ofSeconds(3);
    /** How long to go on reading an unfinished picture, if there are commands that the instrument must then obey. */
    private static final Duration DRAIN_BEFORE_COMMANDS = Duration.ofSeconds(4);

    private static final Duration DRAIN = Duration.ofMillis(500);

    private final MessageSeries instrument;
    private final ScreenRecipe recipe;
    private final ScreenTiming timing;
    private final ScreenObserver observer;
    private final Cancellation stop;
    private final String unique =
            String.format(Locale.ROOT, "%06X", ThreadLocalRandom.current().nextInt(1 << 24));
    private final Set<String> savedHeaders = new HashSet<>();
    /** The messages that restore the changed settings, with the latest change first. */
    private final Deque<Bytes> restoring = new ArrayDeque<>();

    private final List<Problem> warnings = new ArrayList<>();
    private boolean needsCleanUp;

    RecipeRun(MessageSeries instrument, ScreenRecipe recipe, ScreenTiming timing, ScreenObserver observer) {
        this.instrument = instrument;
        this.recipe = recipe;
        this.timing = timing;
        this.observer = observer;
        this.stop = instrument.stop();
    }

    ScreenResult run() {
        ScreenResult result;
        try {
            result = capture();
        } finally {
            undo();
        }
        return result.withWarnings(warnings);
    }

    private ScreenResult capture() {
        try {
            ask();
        } catch (GpibException e) {
            return stop.isCancelled()
                    ? ScreenResult.withoutData(ScreenEnding.STOPPED, Problems.cancelled())
                    : ScreenResult.withoutData(ScreenEnding.FAILED, e.problem());
        }
        observer.status("Waiting for the picture.");
        ScreenResult result = new ScreenReceiver(new InstrumentSource(), timing, observer, stop)
                .withPrefix(recipe.prefix())
                .receive();
        // A stop at the last byte of a block may leave its terminator unread.
        boolean isAllRead = result.ending() == ScreenEnding.COMPLETE && !stop.isCancelled();
        if (isAllRead) {
            instrument.noteStreamEnded();
        } else if (result.ending() == ScreenEnding.SILENCE && result.isWhole()) {
            instrument.noteStreamSilent();
        } else if (result.ending() == ScreenEnding.PADDING) {
            instrument.discardPadding(DRAIN);
        } else if (result.ending() == ScreenEnding.SILENCE) {
            // There is nothing to read now, but the rest may yet come.
            instrument.discardStream(Duration.ZERO);
        } else {
            observer.status("Discarding the rest of the instrument's output.");
            boolean hasCommands = !restoring.isEmpty() || !recipe.cleanUp().isEmpty();
            instrument.discardStream(hasCommands ? DRAIN_BEFORE_COMMANDS : DRAIN);
        }
        return result;
    }

    private void ask() throws GpibException {
        List<RecipeStep> steps = recipe.steps();
        int request = IntStream.range(0, steps.size())
                .filter(index -> steps.get(index) instanceof RecipeStep.Write)
                .max()
                .orElseThrow();
        for (int index = 0; index < steps.size(); index++) {
            Problems.throwIfCancelled(stop);
            RecipeStep step = steps.get(index);
            observer.status("Asking for the picture: " + step.describe());
            if (index == request) {
                instrument.requestStream(expanded(((RecipeStep.Write) step).message()));
            } else {
                perform(step, stop);
            }
            needsCleanUp |= step instanceof RecipeStep.Write;
        }
    }

    private void perform(RecipeStep step, Cancellation cancellation) throws GpibException {
        if (step instanceof RecipeStep.Write write) {
            instrument.write(expanded(write.message()));
        } else if (step instanceof RecipeStep.Query query) {
            Bytes message = expanded(query.message());
            if (instrument
                    .query(message, new Deadline(timing.start(), cancellation))
                    .isEmpty()) {
                throw GpibException.failure(new Problem(
                        instrument.resource() + " did not answer " + Escapes.format(message) + " within "
                                + Durations.label(timing.start()) + ".",
                        "The recipe waits for that reply.",
                        "Check that the recipe suits this instrument. If the instrument is slow, allow it more time."));
            }
        } else if (step instanceof RecipeStep.Change change) {
            change(change);
        } else {
            cancellation.pause(((RecipeStep.Wait) step).time());
        }
    }

    private void change(RecipeStep.Change change) throws GpibException {
        if (savedHeaders.add(change.header().toUpperCase(Locale.ROOT))) {
            Deadline deadline = new Deadline(timing.start(), stop).atMost(MAX_SETTING_WAIT);
            Optional<Bytes> reply = instrument.query(change.query(), deadline);
            Problems.throwIfCancelled(stop);
            reply.flatMap(change::restoring)
                    .ifPresentOrElse(restoring::push, () -> warnings.add(notSaved(change, reply)));
        }
        instrument.write(expanded(change.message()));
    }

    private Problem notSaved(RecipeStep.Change change, Optional<Bytes> reply) {
        return new Problem(
                "The setting " + change.header() + " of " + instrument.resource()
                        + " was changed, and cannot be restored.",
                reply.map(bytes -> "The reply to " + change.header() + "? was not a setting.")
                        .orElse("The instrument did not answer " + change.header() + "?."),
                "Check the setting on the instrument. To leave it alone next time, remove its step from the recipe.");
    }

    /** Tries every step, even after one has failed, since each undoes something different. */
    private void undo() {
        List<RecipeStep> steps = new ArrayList<>(needsCleanUp ? recipe.cleanUp() : List.of());
        restoring.forEach(message -> steps.add(new RecipeStep.Write(message)));
        for (RecipeStep step : steps) {
            try {
                observer.status("Restoring the instrument: " + step.describe());
                perform(step, new Cancellation());
            } catch (GpibException e) {
                warnings.add(new Problem(
                        instrument.resource() + " may not be as it was before the capture.",
                        (e.problem().what() + " " + e.problem().why()).strip(),
                        "Send it this yourself: " + step.describe().replace(RecipeStep.UNIQUE, unique),
                        e.problem().code()));
            }
        }
    }

    private Bytes expanded(Bytes message) {
        return Bytes.latin1(message.toLatin1().replace(RecipeStep.UNIQUE, unique));
    }

    private final class InstrumentSource implements ScreenSource {
        @Override
        public Piece read(int limit, Timeout timeout) throws GpibException {
            Result result = instrument.readStream(limit, timeout);
            return new Piece(result.data(), result.status().has(StatusBit.END));
        }

        @Override
        public boolean answer(Bytes reply) throws GpibException {
            instrument.answerStream(reply);
            return true;
        }
    }
}

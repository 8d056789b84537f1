package org.gpibworkbench.bridge.tool.screen;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;

/** Asks one instrument for a picture of its screen, and remembers which recipe does that. Its methods block. */
public final class ScreenCapture {
    /** What the user is told before {@link #identify} runs. */
    public static final String CAUTION =
            "Identifying sends *IDN? and then, if need be, ID?, unless the instrument has a query of its own in its settings."
                    + " Modern instruments just answer, but old ones may take the letters as commands and reset or change an output.";

    private static final String OLDER_QUERY = "ID?";
    /** A stop has to wait for a write, so none may take long. */
    private static final Timeout MAX_WRITE_TIMEOUT = Timeout.T10S;

    private final Workbench workbench;
    private final Target target;

    public ScreenCapture(Workbench workbench, Target target) {
        this.workbench = workbench;
        this.target = target;
    }

    /** Returns the instrument's remembered recipe, if it has one that still exists. It sends nothing. */
    public Optional<RecipeChoice> remembered() throws GpibException {
        return RecipeChoice.parse(instrument().get(Fields.SCREEN_RECIPE), new ScreenRecipes(workbench.file()));
    }

    /** Returns whether the user has been shown this recipe's commands for this instrument. */
    public boolean isApproved(ScreenRecipe recipe) throws GpibException {
        return instrument().get(Fields.SCREEN_RECIPE).equalsIgnoreCase(RecipeChoice.valueOf(recipe));
    }

    /** Saves a recipe as the instrument's, and records that the user has been shown its commands. */
    public void remember(ScreenRecipe recipe) throws GpibException {
        workbench.update(ConfigEdits.change(
                instrument(), SettingChanges.NONE.set(Fields.SCREEN_RECIPE, RecipeChoice.valueOf(recipe))));
    }

    /** Returns the queries that {@link #identify} may send, in order. There are none if the user has ruled them out. */
    public List<String> identityQueries() throws GpibException {
        InstrumentConfig instrument = instrument();
        if (instrument.identityQuery().isEmpty()) {
            return List.of();
        }
        String own = instrument.get(Fields.IDENTIFY);
        return instrument.settings().has(Fields.IDENTIFY) ? List.of(own) : List.of(own, OLDER_QUERY);
    }

    /**
     * Asks for the instrument's identity. Most instruments that plot are older than {@code *IDN?}, so this tries {@code
     * ID?} too, unless the instrument has a query of its own. Call it only at the user's request: see {@link #CAUTION}.
     */
    public Identification identify(Cancellation cancellation) throws GpibException {
        Identification identification = Identification.NOT_ASKED;
        for (String query : identityQueries()) {
            var asked = new InstrumentConfig(
                    target.resource(), instrument().settings().with(Fields.IDENTIFY, query));
            identification = bus().identify(asked, cancellation);
            // An instrument that answers with a reading is a meter, and more letters could only disturb it.
            if (identification.identity().isPresent()
                    || identification.kind() == Identification.Kind.FAILED
                    || identification.kind() == Identification.Kind.READING) {
                break;
            }
        }
        return identification;
    }

    /** Runs a recipe with its {@link #timing}. */
    public ScreenResult run(ScreenRecipe recipe, ScreenObserver observer, Cancellation stop) throws GpibException {
        return run(recipe, timing(recipe), observer, stop);
    }

    /** Runs a recipe, and then returns the instrument to local, so that the user can set up the next picture. */
    public ScreenResult runAndReturnToLocal(ScreenRecipe recipe, ScreenObserver observer, Cancellation stop)
            throws GpibException {
        Bus bus = bus();
        ScreenResult result = run(recipe, observer, stop);
        try {
            bus.release(target.resource().address(), new Cancellation());
            return result;
        } catch (GpibException e) {
            // Closing a bus returns its instruments to local, and a failed capture has already reported a faulty one.
            return bus.isClosed() || result.ending() == ScreenEnding.FAILED
                    ? result
                    : result.withWarnings(List.of(e.problem()));
        }
    }

    /** Returns a recipe's timing, with the instrument's own timeout for the picture to begin if that is longer. */
    public ScreenTiming timing(ScreenRecipe recipe) {
        ScreenTiming timing = recipe.timing();
        return target.settings()
                .timeout()
                .duration()
                .filter(own -> own.compareTo(timing.start()) > 0)
                .map(timing::withStart)
                .orElse(timing);
    }

    /**
     * Runs a recipe as one job, so that nothing else uses the bus until the settings are restored.
     *
     * @param stop cancel it to stop and keep what has come. The clean-up still runs, which can take a few seconds
     * @throws GpibException if nothing could be sent at all. Any later failure is in the result
     */
    public ScreenResult run(ScreenRecipe recipe, ScreenTiming timing, ScreenObserver observer, Cancellation stop)
            throws GpibException {
        return bus().runSeries(
                        target.resource().address(),
                        settings(),
                        stop,
                        instrument -> new RecipeRun(instrument, recipe, timing, observer).run());
    }

    private MessageSettings settings() {
        MessageSettings own = target.settings();
        boolean isTooLong = own.timeout() == Timeout.NONE || own.timeout().compareTo(MAX_WRITE_TIMEOUT) > 0;
        return own.with(
                isTooLong ? MAX_WRITE_TIMEOUT : own.timeout(), own.termination(), own.eos(), OptionalInt.empty());
    }

    private InstrumentConfig instrument() throws GpibException {
        return workbench.configuration().instrument(target.resource());
    }

    private Bus bus() throws GpibException {
        return workbench.bus(workbench.find(target.resource().bus()));
    }
}

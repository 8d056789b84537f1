package org.gpibworkbench.app.communicator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.core.message.TimeoutAdvice;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.junit.jupiter.api.Test;

class CommunicatorViewModelTest extends CommunicatorTestBase {
    @Test
    void readUntilShowsTheSilenceAndChoosingEoiOnlyTurnsItOff() throws Exception {
        open(16);
        configure("instruments: {'GPIB99::16': {read-silence: 300ms, read-termination: lf}}");
        assertThat(model.options.readEnd.get()).hasToString("EOI, LF or 300 ms silence");

        model.options.readEnd.set(ReadEnd.COMMON_CHOICES.get(0));

        assertThat(model.options.readEnd.get()).hasToString("EOI only");
        InstrumentConfig meter = saved().instrument(Resource.parse("GPIB99::16"));
        assertThat(meter.get(Fields.READ_SILENCE)).isEqualTo(Timeout.NONE);
        assertThat(meter.get(Fields.READ_TERMINATION)).isEmpty();
    }

    @Test
    void theLastOfSeveralQuickChoicesIsTheOneThatIsSaved() throws GpibException {
        open(22);
        background.hold();
        model.options.timeout.set(Timeout.T30S);
        model.options.timeout.set(Timeout.T100S);

        background.runNewest();
        background.release();

        assertThat(model.options.timeout.get()).isEqualTo(Timeout.T100S);
        assertThat(saved().instrument(Resource.parse("GPIB99::22")).get(Fields.TIMEOUT))
                .isEqualTo(Timeout.T100S);
    }

    @Test
    void aTimeoutAfterALineOffersItsTerminatorAndSavesIt() {
        open(16);
        model.options.timeout.set(Timeout.T300MS);
        model.read();
        assertThat(problem()).contains("it ends in CR LF, but the instrument does not assert EOI");

        applyFix("End Reads at LF");
        model.read();

        assertThat(statusMessage()).isEqualTo("GPIB99::16::INSTR answered");
        assertThat(model.options.readEnd.get()).hasToString("EOI or LF");
    }

    @Test
    void aLateReplyIsMarkedAndNotTakenForTheAnswer() throws IOException {
        openAwkward(5);
        enter("A?");
        assertThat(model.runner.fixes).map(TimeoutAdvice.Fix::label).contains("Wait Up to 3 s");
        model.options.timeout.set(Timeout.T10S);

        enter("B?");

        assertThat(problem()).contains("A late reply from GPIB99::5::INSTR was discarded.");
        assertThat(model.transcript.shown())
                .map(transfer -> transfer.ending() + " " + transfer.data())
                .endsWith("Late Answer to A?\\n", "EOI B?\\n", "EOI Answer to B?\\n");
    }

    @Test
    void anInvalidCommandOrLimitSendsNothing() {
        open(22);
        enter("DISP \\q");
        assertThat(problem()).contains("Literal");

        model.count.set("0");
        enter("*IDN?");

        assertThat(problem()).contains("not a number of bytes");
        assertThat(written()).isEmpty();
    }

    @Test
    void theBenchmarkReportsItsResultsAndNotItsQueries() {
        open(22);

        model.benchmark();

        assertThat(String.join("\n", data(Transfer.Direction.NOTE))).contains(" requests/s", "Latency in ms");
        assertThat(written()).isEmpty();
    }

    @Test
    void completionOffersFavouritesThenHistoryThenStandardCommandsByTheirShortForms() {
        open(22);
        enter("MEAS:VOLT:DC? 10");
        model.completions.setFavourite("MEAS:VOLT:AC? 1", true);

        assertThat(model.completions.completing("meas:v"))
                .map(Completions.Suggestion::command)
                .containsExactly("MEAS:VOLT:AC? 1", "MEAS:VOLT:DC? 10", "MEASure:VOLTage:DC?", "MEASure:VOLTage:AC?");
    }
}

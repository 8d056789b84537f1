package org.gpibworkbench.bridge.exchange;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.reply.StatusByte;

/** The things that can be done to an instrument without sending it data. */
public enum Control {
    CLEAR("Device Clear"),
    TRIGGER("Trigger"),
    LOCAL("Go to Local"),
    REMOTE("Go to Remote"),
    POLL("Serial Poll");

    private final String title;

    Control(String title) {
        this.title = title;
    }

    public Transfer run(Board.Device device, CaughtRequests caught) {
        Board board = device.board();
        var clock = new Stopwatch();
        Result result = switch (this) {
            case CLEAR -> board.call(Call.ibclr(device.handle()));
            case TRIGGER -> board.call(Call.ibtrg(device.handle()));
            case LOCAL -> board.call(Call.ibloc(device.handle()));
            case REMOTE ->
                board.call(Call.enableRemote(
                        board.index(), List.of(device.resource().address())));
            case POLL ->
                caught.take(device.resource().address())
                        .map(status -> Result.success().withValue(status.value()))
                        .orElseGet(() -> board.call(Call.ibrsp(device.handle())));
        };
        caught.collect(device, result.status());
        String words = this == POLL && !result.failed() ? "Status byte " + new StatusByte(result.value()) : title;
        return new Transfer(
                Transfer.Direction.CONTROL,
                clock.start(),
                clock.elapsed(),
                Bytes.latin1(words),
                0,
                result.status(),
                result.failed() ? Transfer.Ending.ofFailure(result) : Transfer.Ending.DONE,
                result.failed()
                        ? Optional.of(Problems.of(title + " failed on " + device.resource() + ".", result))
                        : Optional.empty());
    }

    /** Returns the status byte that a successful {@link #POLL} reports in its transfer. */
    public static StatusByte statusByteOf(Transfer poll) {
        String words = poll.data().toLatin1();
        return new StatusByte(Integer.parseInt(words, words.indexOf('(') + 1, words.indexOf(')'), 10));
    }

    @Override
    public String toString() {
        return title;
    }
}

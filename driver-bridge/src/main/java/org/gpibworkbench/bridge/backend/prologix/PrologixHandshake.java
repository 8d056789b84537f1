package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Identifies the adapter on a link, and brings it from any state to the one that the back end relies on. */
final class PrologixHandshake {
    /**
     * The timeouts of all probes but the last. They are chosen so that no probe is sent while an Arduino may be
     * starting, or a Prologix after {@code ++rst}. An adapter that finished starting half way through a probe would
     * send the rest of the line to an instrument.
     */
    private static final List<Duration> PROBE_TIMEOUTS =
            List.of(PrologixTransport.SERIAL.bootTime(), Duration.ofSeconds(4));

    /** Output that has lasted this long is a stream of readings, and not something that the last client left unread. */
    private static final Duration MIN_STREAM_DURATION = Duration.ofMillis(500);

    /** The silence after which a stream of readings is considered to have stopped. */
    private static final Duration MAX_STREAM_GAP = Duration.ofSeconds(1);

    private static final int APPEND_NOTHING = 3;

    private final PrologixLink link;
    private final Deadline deadline;
    private final ResponseFilter filter = new ResponseFilter();
    private final Queue<ResponseFilter.Line> lines = new ArrayDeque<>();
    private Bytes firstReceived = Bytes.EMPTY;
    private long firstReceivedAt;
    private long lastReceivedAt;

    PrologixHandshake(PrologixLink link, Deadline deadline) {
        this.link = link;
        this.deadline = new Deadline(deadline.remaining().plus(link.transport().bootTime()), deadline.cancellation());
    }

    PrologixAdapter run() throws AdapterException, GpibException {
        FirmwareFamily family = identify();
        if (family == FirmwareFamily.AR488) {
            turnVerboseOff();
        }
        Bytes versionQuery = PrologixCommands.commands(family.versionQuery());
        link.send(PrologixCommands.commands("++mode", "++mode").concat(versionQuery));
        boolean controller = awaitMode();
        ResponseFilter.Line version = nextLine();
        var protocol = new PrologixProtocol(link, new SyncQuery(versionQuery, version.bytes()));

        // A Prologix saves each change until told not to, again after every restart. To an AR488 this means "save now".
        boolean savesEveryChange = family == FirmwareFamily.PROLOGIX
                && protocol.ask(deadline, "++savecfg 0").isRefusal();
        if (!controller) {
            // The second command pulses IFC, so it is sent only when it is needed. A program that was killed while it
            // was listening has left listen-only mode on.
            protocol.ask(deadline, "++lon 0", "++mode 1");
        }
        if (family == FirmwareFamily.AR488) {
            // Each command turns off one kind of unsolicited output. A version that refuses the command does not have
            // that output.
            protocol.ask(deadline, "++srqauto 0", "++idn 0", "++flags 0");
        }
        var model = new PrologixModel(family, version.answer().text(), savesEveryChange);
        return new PrologixAdapter(model, protocol, configure(model, protocol));
    }

    private FirmwareFamily identify() throws AdapterException, GpibException {
        var probe = new FirmwareProbe();
        for (int attempt = 0; !deadline.isOver(); attempt++) {
            link.send(FirmwareProbe.OPENING);
            Deadline wait = attempt < PROBE_TIMEOUTS.size() ? deadline.atMost(PROBE_TIMEOUTS.get(attempt)) : deadline;
            for (boolean followedUp = false; awaitLine(wait) || awaitLineOfStream(); followedUp = true) {
                PrologixResponse answer = lines.remove().answer();
                refuseIfTooOld(answer.text());
                Optional<FirmwareFamily> family = probe.accept(answer);
                if (family.isPresent()) {
                    return family.get();
                } else if (!followedUp) {
                    link.send(FirmwareProbe.FOLLOW_UP);
                }
            }
        }
        if (isStreaming() && !deadline.isCancelled()) {
            throw GpibException.failure(new Problem(
                    "The adapter keeps sending data, such as " + PrologixLink.quote(firstReceived.toLatin1())
                            + ", and takes no commands.",
                    "It is probably still reading from a meter that sends one reading after another without EOI."
                            + " Otherwise, something other than a Prologix or an AR488 is connected there.",
                    PrologixReader.FREE_RUNNING_REMEDY,
                    ErrorCode.ENEB));
        }
        throw link.fail(
                firstReceived.isEmpty()
                        ? "It did not answer when asked for its version."
                        : "When asked for its version, it sent " + PrologixLink.quote(firstReceived.toLatin1())
                                + ". It is another kind of device, or it is forwarding data from an instrument that never"
                                + " stops talking.");
    }

    /**
     * Waits for a line for as long as a stream of readings lasts. Further probes would only overflow a busy AR488's
     * serial buffer.
     */
    private boolean awaitLineOfStream() throws AdapterException {
        while (isStreaming() && !deadline.isOver()) {
            if (awaitLine(deadline.atMost(MAX_STREAM_GAP.dividedBy(10)))) {
                return true;
            }
        }
        return false;
    }

    private boolean isStreaming() {
        return lastReceivedAt - firstReceivedAt >= MIN_STREAM_DURATION.toNanos()
                && System.nanoTime() - lastReceivedAt < MAX_STREAM_GAP.toNanos();
    }

    private static void refuseIfTooOld(String version) throws GpibException {
        if (PrologixModel.garblesCommands(version)) {
            throw GpibException.failure(new Problem(
                    "The adapter's firmware is too old: " + PrologixLink.quote(version) + ".",
                    "It garbles commands that arrive close together, and could send them to an instrument as data.",
                    "Update the AR488 firmware to 0.51.29 or later.",
                    ErrorCode.ENEB));
        }
    }

    /** Turns verbose mode off. It can only be toggled, and the response gives the new state. */
    private void turnVerboseOff() throws AdapterException {
        if (toggleVerbose()) {
            toggleVerbose();
        }
    }

    private boolean toggleVerbose() throws AdapterException {
        link.send(PrologixCommands.commands("++verbose"));
        while (true) {
            PrologixResponse answer = nextLine().answer();
            if (answer.text().contains("Verbose:") || answer.isRefusal()) {
                return answer.text().endsWith("ON");
            }
        }
    }

    /**
     * Returns whether the adapter is in controller mode. The two responses to {@code ++mode} are the first two adjacent
     * numbers, because the responses to any remaining probes have none.
     */
    private boolean awaitMode() throws AdapterException {
        PrologixResponse last = nextLine().answer();
        while (true) {
            PrologixResponse next = nextLine().answer();
            if (next.number().isPresent() && next.equals(last)) {
                return next.number().getAsInt() == 1;
            }
            last = next;
        }
    }

    /**
     * Applies the settings that the back end relies on. This cannot be cancelled, because settings that were half
     * changed would never be restored.
     */
    private PrologixSettings configure(PrologixModel model, PrologixProtocol protocol) throws AdapterException {
        var settings = new PrologixSettings(protocol);
        for (PrologixSetting setting : PrologixSetting.values()) {
            if (setting == PrologixSetting.EOR && !model.isAr488()) {
                continue;
            } else if (!deadline.isCancelled()) {
                requireTime();
            }
            settings.learn(setting, deadline);
            switch (setting) {
                case AUTO -> settings.set(setting, 0, deadline);
                case EOS -> settings.set(setting, APPEND_NOTHING, deadline);
                case EOI, EOT_ENABLE -> settings.set(setting, 1, deadline);
                case EOT_CHAR -> settings.set(setting, ReplyDecoder.MARKER, deadline);
                case EOR, READ_TMO_MS -> {
                    // Each operation sets its own.
                }
            }
        }
        return settings;
    }

    private ResponseFilter.Line nextLine() throws AdapterException {
        while (!awaitLine(deadline)) {
            requireTime();
        }
        return lines.remove();
    }

    private boolean awaitLine(Deadline wait) throws AdapterException {
        while (lines.isEmpty() && !wait.isOver()) {
            Bytes arrived = link.receive(wait);
            if (!arrived.isEmpty()) {
                lastReceivedAt = System.nanoTime();
                if (firstReceived.isEmpty()) {
                    firstReceived = arrived;
                    firstReceivedAt = lastReceivedAt;
                }
            }
            lines.addAll(filter.accept(arrived));
        }
        return !lines.isEmpty();
    }

    private void requireTime() throws AdapterException {
        if (deadline.isOver()) {
            throw link.fail("It answered at first, but its setup did not finish in time.");
        }
    }
}

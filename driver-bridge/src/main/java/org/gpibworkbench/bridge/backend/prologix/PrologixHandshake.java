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

/** Finds out what is at the end of a wire, and brings it from any state to the one that the back end relies on. */
final class PrologixHandshake {
    /**
     * How long each probe but the last gets. None goes out while an Arduino may be starting, or a Prologix after
     * {@code ++rst}: one that woke half way through would send the rest of the line to an instrument.
     */
    private static final List<Duration> PROBE_WAITS =
            List.of(PrologixTransport.SERIAL.bootTime(), Duration.ofSeconds(4));

    private static final int APPEND_NOTHING = 3;

    private final PrologixLink wire;
    private final Deadline deadline;
    private final ResponseFilter chatter = new ResponseFilter();
    private final Queue<ResponseFilter.Line> lines = new ArrayDeque<>();
    private Bytes firstHeard = Bytes.EMPTY;

    PrologixHandshake(PrologixLink wire, Deadline deadline) {
        this.wire = wire;
        this.deadline = new Deadline(deadline.remaining().plus(wire.medium().bootTime()), deadline.cancellation());
    }

    PrologixAdapter run() throws AdapterException, GpibException {
        FirmwareFamily family = identify();
        if (family == FirmwareFamily.AR488) {
            turnVerboseOff();
        }
        Bytes versionQuery = PrologixCommands.commands(family.versionQuery());
        wire.send(PrologixCommands.commands("++mode", "++mode").concat(versionQuery));
        boolean controller = awaitMode();
        ResponseFilter.Line version = nextLine();
        var dialogue = new PrologixProtocol(wire, new SyncQuery(versionQuery, version.bytes()));

        // A Prologix saves each change until told not to, again after every restart. To an AR488 this means "save now".
        boolean savesEveryChange = family == FirmwareFamily.PROLOGIX
                && dialogue.ask(deadline, "++savecfg 0").isRefusal();
        if (!controller) {
            // Only if need be, since it pulses IFC.
            dialogue.ask(deadline, "++mode 1");
        }
        if (family == FirmwareFamily.AR488) {
            // Each stops it from speaking unasked. Versions that refuse one do not have that habit.
            dialogue.ask(deadline, "++srqauto 0", "++idn 0", "++flags 0");
        }
        var model = new PrologixModel(family, version.answer().text(), savesEveryChange);
        return new PrologixAdapter(model, dialogue, configure(model, dialogue));
    }

    private FirmwareFamily identify() throws AdapterException, GpibException {
        var probe = new FirmwareProbe();
        for (int attempt = 0; !deadline.isOver(); attempt++) {
            wire.send(FirmwareProbe.OPENING);
            Deadline wait = attempt < PROBE_WAITS.size() ? deadline.atMost(PROBE_WAITS.get(attempt)) : deadline;
            for (boolean followedUp = false; awaitLine(wait); followedUp = true) {
                PrologixResponse answer = lines.remove().answer();
                refuseIfTooOld(answer.text());
                Optional<FirmwareFamily> family = probe.accept(answer);
                if (family.isPresent()) {
                    return family.get();
                } else if (!followedUp) {
                    wire.send(FirmwareProbe.FOLLOW_UP);
                }
            }
        }
        throw wire.lose(
                firstHeard.isEmpty()
                        ? "It did not answer when asked for its version."
                        : "Asked for its version, it sent " + PrologixLink.quote(firstHeard.toLatin1())
                                + ". It is something else, or is passing on an instrument that never stops talking.");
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

    /** Verbose mode can only be toggled, and the answer says which way it went. */
    private void turnVerboseOff() throws AdapterException {
        if (toggleVerbose()) {
            toggleVerbose();
        }
    }

    private boolean toggleVerbose() throws AdapterException {
        wire.send(PrologixCommands.commands("++verbose"));
        while (true) {
            PrologixResponse answer = nextLine().answer();
            if (answer.text().contains("Verbose:") || answer.isRefusal()) {
                return answer.text().endsWith("ON");
            }
        }
    }

    /** Skips the answers to any further probes, in which no two numbers are adjacent. True for controller mode. */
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

    /** This cannot be cancelled, because settings that were half changed would never be restored. */
    private PrologixSettings configure(PrologixModel model, PrologixProtocol dialogue) throws AdapterException {
        var settings = new PrologixSettings(dialogue);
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
                case EOT_CHAR -> settings.set(setting, PrologixReplyBuffer.MARKER, deadline);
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
            Bytes arrived = wire.receive(wait);
            firstHeard = firstHeard.isEmpty() ? arrived : firstHeard;
            lines.addAll(chatter.accept(arrived));
        }
        return !lines.isEmpty();
    }

    private void requireTime() throws AdapterException {
        if (deadline.isOver()) {
            throw wire.lose("It answered at first, but was too slow to finish being set up.");
        }
    }
}

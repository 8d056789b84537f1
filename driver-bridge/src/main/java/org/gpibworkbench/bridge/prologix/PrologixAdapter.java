package org.gpibworkbench.bridge.prologix;

import java.time.Duration;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.portable.Adapter;
import org.gpibworkbench.bridge.portable.AdapterException;
import org.gpibworkbench.bridge.portable.AdapterListener;
import org.jspecify.annotations.Nullable;

/** A bus behind a Prologix or an AR488 that {@link Handshake} has set up. */
final class PrologixAdapter implements Adapter {
    /** An AR488 silently abandons a write when an instrument is this slow to take a byte. */
    private static final Duration LONGEST_WRITE_GAP = Duration.ofSeconds(3);

    private final Model model;
    private final Dialogue dialogue;
    private final Settings settings;
    private final Receiver receiver;
    private AdapterListener listener = AdapterListener.NONE;
    private @Nullable Boolean remoteEnabled;

    PrologixAdapter(Model model, Dialogue dialogue, Settings settings) {
        this.model = model;
        this.dialogue = dialogue;
        this.settings = settings;
        // The AR488 that is built for Power over Ethernet sends its output a line at a time.
        receiver = new Receiver(dialogue, settings, isAr488() && dialogue.wire().medium() == Medium.NETWORK);
    }

    @Override
    public String description() {
        return model.description();
    }

    @Override
    public void reportTo(AdapterListener listener) {
        this.listener = listener;
    }

    @Override
    public boolean isConnected() {
        return dialogue.wire().isOpen();
    }

    @Override
    public void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        receiver.drop(device);
        perform(deadline, () -> {
            settings.address(device, deadline);
            if (isAr488()) {
                settings.allowGap(LONGEST_WRITE_GAP, deadline);
            }
            for (int sent = 0; sent < data.length(); ) {
                int end = Math.min(data.length(), sent + model.family().longestLine());
                settings.set(Setting.EOI, eoi && end == data.length() ? 1 : 0, deadline);
                // Even the shortest timeout gets one line.
                if (sent == 0 ? deadline.isCancelled() : deadline.isOver()) {
                    throw new AdapterException(AdapterException.deadlineOver(deadline, Bytes.EMPTY)
                            .result()
                            .withCount(sent));
                }
                dialogue.write(data.slice(sent, end), deadline);
                sent = end;
            }
        });
    }

    @Override
    public Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        return attempt(deadline, () -> receiver.read(device, limit, eos, deadline));
    }

    /** Nothing at all comes back from a poll that fails, and the fence keeps a late byte from passing as the next. */
    @Override
    public int serialPoll(Address device, Deadline deadline) throws AdapterException {
        requirePrimaryOnAr488(device, "poll");
        return obtain(deadline, () -> {
            Answer answer;
            do {
                Duration gap = settings.allowGap(Receiver.LONGEST_GAP, deadline);
                answer = dialogue.askAndWait("++spoll " + Settings.arguments(device), gap, deadline);
            } while (answer.isEmpty() && !deadline.isOver());
            int status = answer.number().orElse(-1);
            if (answer.isEmpty()) {
                throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
            } else if (status < 0 || status > 0xFF) {
                throw dialogue.objection(answer, "poll address " + device);
            }
            return status;
        });
    }

    @Override
    public void clear(Address device, Deadline deadline) throws AdapterException {
        receiver.drop(device);
        tell(device, "++clr", "clear an instrument", deadline);
    }

    @Override
    public void trigger(Address device, Deadline deadline) throws AdapterException {
        requirePrimaryOnAr488(device, "trigger");
        tell(device, "++trg", "trigger an instrument", deadline);
    }

    @Override
    public void local(Address device, Deadline deadline) throws AdapterException {
        tell(device, "++loc", "return an instrument to local", deadline);
    }

    /** An AR488 from 0.53 on tests a primary and all its secondaries at once. Older ones refuse the command. */
    @Override
    public boolean anyListens(List<Address> addresses, Deadline deadline) throws AdapterException {
        if (!isAr488()) {
            return Adapter.super.anyListens(addresses, deadline);
        }
        Address primary = Address.of(addresses.get(0).primary());
        return obtain(deadline, () -> {
            // The search shortens the timeout, and does not always put it back.
            settings.forget(Setting.READ_TMO_MS);
            Answer answer = dialogue.ask(deadline, "++fndl " + primary);
            List<Address> found =
                    answer.listeners().orElseThrow(() -> dialogue.objection(answer, "test for listeners"));
            // An instrument without secondary addresses listens at all of them.
            return found.contains(primary) || addresses.stream().anyMatch(found::contains);
        });
    }

    @Override
    public boolean isServiceRequested(Deadline deadline) throws AdapterException {
        return obtain(deadline, () -> {
            Answer answer = dialogue.ask(deadline, "++srq");
            return answer.number().orElseThrow(() -> dialogue.objection(answer, "sense SRQ")) != 0;
        });
    }

    @Override
    public void interfaceClear(Deadline deadline) throws AdapterException {
        perform(deadline, () -> dialogue.tell("++ifc", "pulse IFC", deadline));
    }

    /** Every operation begins by asking for REN, which must not cut off a reply that is still streaming in. */
    @Override
    public void remoteEnable(boolean asserted, Deadline deadline) throws AdapterException {
        if (!isAr488()) {
            Adapter.super.remoteEnable(asserted, deadline);
        } else if (!Boolean.valueOf(asserted).equals(remoteEnabled)) {
            perform(deadline, () -> dialogue.tell("++ren " + (asserted ? 1 : 0), "drive REN", deadline));
            remoteEnabled = asserted;
        }
    }

    @Override
    public boolean alwaysAssertsRen() {
        return !isAr488();
    }

    @Override
    public int ask(Option option, Deadline deadline) throws AdapterException {
        return switch (option) {
            case PAD -> 0;
            case SC -> 1;
            default -> Adapter.super.ask(option, deadline);
        };
    }

    @Override
    public void close() {
        try (Wire unused = dialogue.wire()) {
            receiver.settle(Deadline.after(Duration.ZERO));
            if (!model.savesEveryChange()) {
                settings.restore(Deadline.after(Overtime.GRACE));
            }
        } catch (AdapterException e) {
            // The next connection copes with whatever state this leaves.
        }
        receiver.dropAll(listener);
    }

    private boolean isAr488() {
        return model.family() == Family.AR488;
    }

    /** An AR488 would do it to the primary address instead, which may be another instrument. */
    private void requirePrimaryOnAr488(Address device, String verb) throws AdapterException {
        if (isAr488() && device.secondary().isPresent()) {
            throw AdapterException.unable(verb + " an instrument that has a secondary address");
        }
    }

    private void tell(Address device, String command, String action, Deadline deadline) throws AdapterException {
        perform(deadline, () -> {
            settings.address(device, deadline);
            dialogue.tell(command, action, deadline);
        });
    }

    private void perform(Deadline deadline, Action action) throws AdapterException {
        obtain(deadline, () -> {
            action.run();
            return true;
        });
    }

    /** Runs an operation that needs the adapter to have stopped reading. */
    private <T> T obtain(Deadline deadline, Operation<T> operation) throws AdapterException {
        return attempt(deadline, () -> {
            receiver.settle(deadline);
            return operation.run();
        });
    }

    /** A connection that had to be dropped in order to cancel is reported as the cancellation that it was. */
    private <T> T attempt(Deadline deadline, Operation<T> operation) throws AdapterException {
        dialogue.wire().requireIntact();
        if (deadline.isCancelled()) {
            throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
        }
        try {
            return operation.run();
        } catch (AdapterException e) {
            boolean dropped = deadline.isCancelled() && e.result().failedWith(ErrorCode.EDVR);
            throw dropped ? AdapterException.deadlineOver(deadline, e.result().data()) : e;
        }
    }

    private interface Operation<T> {
        T run() throws AdapterException;
    }

    private interface Action {
        void run() throws AdapterException;
    }
}

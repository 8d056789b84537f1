package org.gpibworkbench.bridge.core.message;

import java.util.List;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.calls.ArgumentChecks;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Option;

/** Recognises the NI-488.2 calls that send Device Clear, after which an instrument has no late reply to send. */
public final class DeviceClears {
    private DeviceClears() {}

    /** Forgets the pending replies that a successful call has removed. The call must have the back end's own handle. */
    public static void note(Board board, Call call, PendingReplies pending) {
        switch (call.function()) {
            case IBCLR -> {
                // The address may have changed since the descriptor was opened.
                Result pad = board.call(Call.ibask(call.handle(), Option.PAD));
                Result sad = board.call(Call.ibask(call.handle(), Option.SAD));
                if (!pad.failed() && !sad.failed() && Address.isValid(pad.value(), sad.value())) {
                    pending.clear(Address.ofPadSad(pad.value(), sad.value()));
                }
            }
            case DEV_CLEAR, DEV_CLEAR_LIST -> {
                List<Address> devices = ArgumentChecks.devices(call);
                if (devices.isEmpty()) {
                    pending.clearAll();
                }
                devices.forEach(pending::clear);
            }
            case RESET_SYS -> pending.clearAll();
            default -> {}
        }
    }
}

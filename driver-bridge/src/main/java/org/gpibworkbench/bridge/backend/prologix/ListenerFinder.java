package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Runs the listener test of an AR488 from version 0.53 on, which tries a primary address and all its secondary
 * addresses at once.
 *
 * <p>The test leaves that address listening. The firmware then sends the next line of data there without addressing,
 * whatever {@code ++addr} says. Only Unlisten corrects this.
 */
final class ListenerFinder {
    /** How long {@code ++unl} may wait for the bus. It takes the whole of this time if no device is powered. */
    private static final Duration UNLISTEN_TIMEOUT = Duration.ofMillis(200);

    private final PrologixProtocol protocol;
    private final PrologixSettings settings;
    private boolean available;
    private boolean mayHaveLeftListener;

    ListenerFinder(PrologixModel model, PrologixProtocol protocol, PrologixSettings settings) {
        this.protocol = protocol;
        this.settings = settings;
        available = model.hasListenerTest();
        // The adapter's last client may have run a test.
        mayHaveLeftListener = available;
    }

    /** Returns false if the firmware is too old for the test, or has refused the command. */
    boolean isAvailable() {
        return available;
    }

    /** Returns whether {@code ++unl} has to succeed before data is sent. */
    boolean mayHaveLeftListener() {
        return mayHaveLeftListener;
    }

    void setMayHaveLeftListener(boolean mayHave) {
        mayHaveLeftListener = mayHave;
    }

    /**
     * Returns the listeners at one primary address, or empty if the adapter refuses the test.
     *
     * @throws AdapterException with EBUS if nothing is powered
     */
    Optional<List<Address>> search(int primary, Deadline deadline) throws AdapterException {
        if (!available) {
            return Optional.empty();
        }
        settings.setReadTimeout(UNLISTEN_TIMEOUT, deadline);
        // This ++unl protects the adapter's next client. It can time out unnoticed, so a write sends another.
        mayHaveLeftListener = true;
        PrologixResponse answer = protocol.ask(deadline, "++fndl " + primary, "++unl");
        Optional<List<Address>> found = answer.listeners();
        if (found.isPresent()) {
            return found;
        }
        // The test shortens the timeout, and does not always put it back when it fails.
        settings.forget(PrologixSetting.READ_TMO_MS);
        if (answer.isTransmitFailure()) {
            throw new AdapterException(
                    ErrorCode.EBUS,
                    "No device accepted a command byte. Check that the instruments are powered and cabled.");
        } else if (!answer.isRefusal()) {
            throw protocol.link().failOnInvalidResponse(answer.text());
        }
        available = !answer.text().startsWith("Unrecognized");
        return Optional.empty();
    }
}

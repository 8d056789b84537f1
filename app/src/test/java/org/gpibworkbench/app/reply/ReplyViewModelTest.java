package org.gpibworkbench.app.reply;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.core.message.Transfer.Direction;
import org.gpibworkbench.bridge.core.message.Transfer.Ending;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.junit.jupiter.api.Test;

class ReplyViewModelTest {
    private static final Bytes REPLY = Bytes.latin1("#12\1\2\4");

    private final ReplyViewModel model = new ReplyViewModel(new Jobs(Runnable::run, Runnable::run), problem -> {});

    @Test
    void theEosByteAfterABlockIsItsTerminator() {
        model.show(read(Ending.EOS), true);

        assertThat(model.damage().getValue()).isEmpty();
        assertThat(model.summary().getValue()).startsWith("A block of 2 bytes");
    }

    @Test
    void anyOtherByteAfterABlockIsReported() {
        model.show(read(Ending.EOI), true);

        assertThat(model.damage().getValue()).startsWith("The block is 1 byte longer");
    }

    private static Transfer read(Ending ending) {
        return new Transfer(
                Direction.READ,
                Instant.EPOCH,
                Duration.ZERO,
                REPLY,
                REPLY.length(),
                Status.of(StatusBit.END),
                ending,
                Optional.empty());
    }
}

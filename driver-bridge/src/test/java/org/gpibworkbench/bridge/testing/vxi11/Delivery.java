package org.gpibworkbench.bridge.testing.vxi11;

import java.io.DataOutputStream;
import java.io.IOException;
import java.net.SocketException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** Puts replies on a TCP stream, as awkwardly as its quirks and a test ask. */
final class Delivery {
    private static final int LAST = 0x80000000;

    private final Set<GatewayQuirk> quirks;
    private final AtomicReference<Duration> delay = new AtomicReference<>(Duration.ZERO);
    private final AtomicBoolean cut = new AtomicBoolean();

    Delivery(Set<GatewayQuirk> quirks) {
        this.quirks = quirks;
    }

    void delayNext(Duration duration) {
        delay.set(duration);
    }

    void cutNext() {
        cut.set(true);
    }

    void send(Program.Reply reply, DataOutputStream out, Cancellation dropped) throws IOException {
        dropped.pause(delay.getAndSet(Duration.ZERO));
        if (cut.getAndSet(false)) {
            out.writeInt(LAST | reply.length());
            out.write(reply.joined(), 0, reply.length() / 2);
            out.flush();
            dropped.cancel();
            throw new SocketException("Cut off");
        }
        if (quirks.contains(GatewayQuirk.STALE_REPLIES)) {
            int earlier = reply.xid() - 1;
            record(new Program.Reply(Words.of(earlier, 1, 0, 0, 0, 0), Words.ending(Bytes.latin1("STALE"), 0, 4)), out);
        }
        record(reply, out);
        out.flush();
    }

    private void record(Program.Reply reply, DataOutputStream out) throws IOException {
        int padding = quirks.contains(GatewayQuirk.PADDING) ? 8 : 0;
        if (quirks.contains(GatewayQuirk.FRAGMENTS)) {
            byte[] message = Arrays.copyOf(reply.joined(), reply.length() + padding);
            int[] cuts = {0, 3, 3, message.length / 2 + 1, message.length};
            for (int i = 1; i < cuts.length; i++) {
                int length = cuts[i] - cuts[i - 1];
                out.writeInt(i == cuts.length - 1 ? LAST | length : length);
                out.write(message, cuts[i - 1], length);
                out.flush();
            }
        } else {
            out.writeInt(LAST | (reply.length() + padding));
            out.write(reply.header);
            out.write(reply.results);
            out.write(new byte[padding]);
        }
    }
}

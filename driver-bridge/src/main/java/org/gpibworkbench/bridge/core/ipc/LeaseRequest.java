package org.gpibworkbench.bridge.core.ipc;

import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.process.CallCodec;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.lock.JobOptions;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * One workbench's request to lease another workbench's bus for one job.
 *
 * @param connection how the client would reach the interface by itself, which must match the server's configuration
 * @param settingsHash changes with the interface's saved settings, so that the server knows to read them again
 * @param process the process that the job is for. A lock that this process holds does not exclude the job
 * @param queueTimeout how long to wait for the bus. If it is empty, the job waits for as long as the queue moves
 * @param timeout the job's own timeout, which also sets the time allowed for connecting
 */
public record LeaseRequest(
        InterfaceName bus,
        String connection,
        int settingsHash,
        Caller caller,
        long process,
        Optional<Duration> queueTimeout,
        Timeout timeout) {
    private static final int NO_TIMEOUT = -1;

    /** Creates the request for one job. */
    public static LeaseRequest of(InterfaceConfig config, Caller caller, JobOptions options) {
        return new LeaseRequest(
                config.name(),
                config.connection().toString(),
                config.settings().hashCode(),
                caller,
                options.process(),
                options.queueDeadline().map(Deadline::remaining),
                options.timeout());
    }

    void writeTo(CallCodec wire) throws IOException {
        wire.writeNumber(bus.number());
        wire.writeText(connection);
        wire.writeNumber(settingsHash);
        wire.writeText(caller.program());
        wire.writeNumber((int) caller.process());
        wire.writeNumber((int) caller.thread());
        wire.writeNumber((int) process);
        wire.writeNumber(queueTimeout
                .map(time -> (int) Math.min(time.toMillis(), Integer.MAX_VALUE))
                .orElse(NO_TIMEOUT));
        wire.writeText(timeout.name());
    }

    public static LeaseRequest readFrom(CallCodec wire) throws IOException {
        int bus = wire.readNumber();
        if (bus < 0 || bus > InterfaceName.MAX) {
            throw new ProtocolException("There is no GPIB" + bus);
        }
        return new LeaseRequest(
                new InterfaceName(bus),
                wire.readText(),
                wire.readNumber(),
                new Caller(wire.readText(), wire.readNumber(), wire.readNumber()),
                wire.readNumber(),
                Optional.of(wire.readNumber())
                        .filter(time -> time != NO_TIMEOUT)
                        .map(Duration::ofMillis),
                wire.readConstant(Timeout.class));
    }
}

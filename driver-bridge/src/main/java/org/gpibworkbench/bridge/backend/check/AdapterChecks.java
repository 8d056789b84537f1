package org.gpibworkbench.bridge.backend.check;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.gpibworkbench.bridge.backend.discovery.DiscoveryScopes;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.backend.discovery.NetworkFinder;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.net.ConnectFailures;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.net.TcpTable;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The checks that several kinds of adapter share. The only connection that they make is the back end's own, because
 * some adapters hang when a connection is opened and closed without their handshake.
 */
public record AdapterChecks(CheckContext context) {
    /** Checks that the host name of a network adapter has an address. */
    public void checkHostName(Endpoint endpoint) throws GpibException {
        context.sequence().check("The name resolves", () -> {
            try {
                return Finding.passed(resolve(endpoint).getAddress().getHostAddress());
            } catch (UnknownHostException e) {
                throw ConnectFailures.of("The adapter", endpoint, e);
            }
        });
    }

    /** Checks that no other program is using a network adapter. The examination may end with {@link #holdBack}. */
    public void checkNotInUse(CheckSequence.Examination examination) throws GpibException {
        context.sequence().check("No other program is using it", examination);
    }

    /** Checks that the interface opens. */
    public void checkAnswers() throws GpibException {
        checkAnswers(UnaryOperator.identity());
    }

    /** Checks that the interface opens. If it does not, {@code advice} can improve on the finding. */
    public void checkAnswers(UnaryOperator<Finding> advice) throws GpibException {
        context.sequence().check("The adapter answers", () -> {
            try {
                return Finding.passed(context.open());
            } catch (GpibException e) {
                return advice.apply(failure(e.problem()));
            }
        });
    }

    /** Checks that a network adapter opens, and suggests discovery if nothing answers at its address. */
    public void checkAnswersOnNetwork() throws GpibException {
        checkAnswers(failure -> failure.diagnosis().equals(Optional.of(Diagnosis.NO_ANSWER))
                ? failure.withCommand("gpibctl discover")
                : failure);
    }

    /** Sends a discovery query to the interface's own host. Unlike a connection, that is harmless at any time. */
    public Optional<NetworkDevice> discover(NetworkFinder finder) {
        Cancellation cancellation = context.sequence().cancellation();
        List<NetworkDevice> answers = new ArrayList<>();
        try {
            finder.find(
                    DiscoveryScopes.ofHost(context.config().get(Fields.HOST), cancellation),
                    answers::add,
                    cancellation);
        } catch (IOException | GpibException notSent) {
            return Optional.empty();
        }
        return answers.stream().findFirst();
    }

    /** Puts the result of {@link #discover} into a sentence. */
    public static String describe(Optional<NetworkDevice> answer) {
        return answer.map(device -> "A " + device.model() + " answers discovery.")
                .orElse("It does not answer discovery.");
    }

    /** Skips the remaining checks so that another program is not disturbed, and returns a finding that says so. */
    public Finding holdBack(Finding.Outcome outcome, String evidence) {
        context.sequence().stop();
        return Finding.warning(
                        Diagnosis.ADAPTER_IN_USE, evidence, "Once no other program needs the adapter, connect anyway.")
                .as(outcome)
                .withCommand("gpibctl doctor " + context.config().name() + " --connect");
    }

    /** Returns whether a program on this computer has a TCP connection to the endpoint. This works only on Linux. */
    public boolean isConnectedFromHere(Endpoint endpoint) {
        try {
            return new TcpTable(context.machine()).isConnectedTo(resolve(endpoint));
        } catch (UnknownHostException e) {
            return false;
        }
    }

    private InetSocketAddress resolve(Endpoint endpoint) throws UnknownHostException {
        return endpoint.resolve(new Deadline(Timeout.T10S, context.sequence().cancellation()));
    }

    private static Finding failure(Problem problem) {
        boolean locked = problem.code().equals(Optional.of(ErrorCode.ELCK));
        return Finding.failed(locked ? Diagnosis.ADAPTER_IN_USE : Diagnosis.OTHER, problem);
    }
}

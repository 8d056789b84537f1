package org.gpibworkbench.app.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterfaceConnectionTest extends ExplorerTestBase {
    private static final String AWKWARD = "interfaces: {GPIB99: {type: simulator, awkward: yes}}";

    /** At launch, the default demo bench can be checked before the configuration file has been read. */
    @Test
    void aCheckThatNewSettingsCancelDoesNotMakeTheInterfaceUnavailable() throws Exception {
        Files.writeString(configFile(), AWKWARD);
        InterfaceConfig awkward = workbench.find(InterfaceName.DEMO);
        InterfaceViewModel demo = demo();
        Thread reader = occupy(demo.connection().bus());
        background.hold();
        ui.hold();

        demo.connection().connect();
        var oldCheck = new Thread(background::runOldest);
        oldCheck.start();
        awaitBlocked(oldCheck);
        demo.follow(awkward);
        background.runOldest();
        reader.join();
        oldCheck.join();
        // The two checks finish at about the same time, so their results are delivered in both orders.
        List<Runnable> results = ui.takeHeld();
        results.forEach(Runnable::run);
        assertThat(demo.detail().getValue()).isEqualTo("Awkward bench");
        Collections.reverse(results);
        results.forEach(Runnable::run);

        assertThat(demo.detail().getValue()).isEqualTo("Awkward bench");
        assertThat(demo.problemProperty().get()).isNull();
    }

    @Test
    void aCheckWhoseBusIsClosedUnderItIsRepeated() throws Exception {
        Thread reader = occupy(demo().connection().bus());
        background.hold();
        ui.hold();
        demo().connection().connect();
        var check = new Thread(background::runOldest);
        check.start();
        awaitBlocked(check);

        workbench.disconnect(InterfaceName.DEMO);
        reader.join();
        check.join();
        ui.release();
        background.release();

        assertThat(demo().status().summary().getValue()).isEqualTo("Ready");
    }

    @Test
    void aLateCheckOfAReplacedInterfaceLeavesItsSuccessorConnected() throws Exception {
        configure("interfaces: {GPIB0: {type: simulator}}");
        background.hold();
        bus(GPIB0).connection().connect();
        List<Runnable> lateCheck = background.takeHeld();
        background.release();
        Files.delete(configFile());
        InterfaceViewModel gateway = gateway();
        gateway.connection().connect();

        lateCheck.forEach(Runnable::run);

        gateway.connection().refresh();
        assertThat(offered(gateway)).containsExactly("Disconnect");
    }

    @Test
    void aCheckThatFinishesAfterADisconnectIsIgnored() throws Exception {
        InterfaceViewModel gateway = gateway();
        ui.hold();

        gateway.connection().connect();
        gateway.connection().disconnect();
        ui.runNewest();
        ui.release();

        assertThat(gateway.status().summary().getValue()).isEqualTo("Not connected");
    }

    @Test
    void anAdapterOffersEitherConnectOrDisconnect() throws Exception {
        InterfaceViewModel gateway = gateway();
        assertThat(offered(gateway)).containsExactly("Connect");

        gateway.connection().connect();
        assertThat(offered(gateway)).containsExactly("Disconnect");

        gateway.connection().disconnect();
        assertThat(offered(gateway)).containsExactly("Connect");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vxi11", "prologix", "enet100"})
    void refreshingOpensNothingButNoticesAConnectionThatAnotherToolOpened(String kind) throws Exception {
        configure(lab.start(kind, folder));
        InterfaceViewModel adapter = bus(GPIB0);

        adapter.connection().refresh();
        assertThat(offered(adapter)).containsExactly("Connect");

        workbench.bus(workbench.find(GPIB0)).availability(new Cancellation());
        adapter.connection().refresh();
        assertThat(offered(adapter)).containsExactly("Disconnect");

        workbench.disconnect(GPIB0);
        adapter.connection().refresh();
        assertThat(offered(adapter)).containsExactly("Connect");
        assertThat(adapter.status().summary().getValue()).isEqualTo("Not connected");
    }

    @Test
    void aBoardOffersConnectOnlyAfterAFailedCheck() throws Exception {
        assertThat(offered(demo())).isEmpty();

        configure("interfaces: {GPIB0: {type: simulator, bench: missing.yaml}}");

        assertThat(offered(bus(GPIB0))).containsExactly("Connect");
        assertThat(bus(GPIB0).detail().getValue()).isEqualTo("Not available");
    }

    @Test
    void anAdapterWhoseAddressChangesIsDisconnectedAndNotReconnected() throws Exception {
        InterfaceViewModel gateway = gateway();
        gateway.connection().connect();
        Vxi11Emulator other = lab.gateway();

        workbench.update(ConfigEdits.change(
                gateway.configProperty().get(),
                SettingChanges.NONE.set(
                        Fields.PORT, Optional.of(other.endpoint().port()))));
        configuration.reload();

        assertThat(offered(gateway)).containsExactly("Connect");
        assertThat(other.openLinks()).isZero();
    }

    @Test
    void aWaitForAPlotIsNotTakenForAFaultAndEndsWithItsInterface() throws Exception {
        configure(lab.start("prologix", folder));
        InterfaceViewModel adapter = bus(GPIB0);
        background.hold();
        adapter.plotWait().start();
        List<Runnable> held = background.takeHeld();
        background.release();

        adapter.connection().failed(new Problem("GPIB0 is waiting for a plot.", "", "", ErrorCode.ELCK));
        assertThat(adapter.needsAttention().getValue()).isFalse();
        assertThat(adapter.note().getValue()).isEqualTo("Waiting for a plot");
        assertThat(offered(adapter)).containsExactly("Disconnect");

        explorer.remove(adapter);
        held.forEach(Runnable::run);
        assertThat(jobs.running()).isEmpty();
        assertThat(statusMessage()).isEqualTo("Stopped before a picture arrived");
    }

    private InterfaceViewModel gateway() throws GpibException {
        configure(lab.start("vxi11", folder));
        return bus(GPIB0);
    }

    private static List<String> offered(InterfaceViewModel bus) {
        return Stream.of(
                        bus.status().canConnect().getValue() ? "Connect" : "",
                        bus.status().canDisconnect().getValue() ? "Disconnect" : "")
                .filter(command -> !command.isEmpty())
                .toList();
    }

    /** Holds a bus with a job that ends only when the bus is closed. */
    private static Thread occupy(Bus bus) throws InterruptedException {
        var started = new CountDownLatch(1);
        MessageSettings noTimeout = MessageSettings.of(Settings.NONE.with(Fields.TIMEOUT, Timeout.T1000S));
        var reader = new Thread(() -> {
            try {
                bus.exchange(
                        Address.of(22),
                        MessageRequest.query(Bytes.latin1("*CLS")),
                        noTimeout,
                        transfer -> started.countDown(),
                        new Cancellation());
            } catch (GpibException closed) {
                started.countDown();
            }
        });
        reader.start();
        started.await();
        return reader;
    }

    private static void awaitBlocked(Thread thread) throws InterruptedException {
        while (thread.getState() == Thread.State.RUNNABLE) {
            Thread.sleep(1);
        }
    }
}

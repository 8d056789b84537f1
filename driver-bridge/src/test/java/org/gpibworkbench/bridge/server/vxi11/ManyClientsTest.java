package org.gpibworkbench.bridge.server.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.Waiting.until;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.vxi11.RawRpcClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ManyClientsTest extends GatewayFixture {
    private final AtomicInteger timesAskedToTalk = new AtomicInteger();

    @BeforeEach
    void attachSilentInstrument() {
        cable.attach(Address.of(5), new org.gpibworkbench.bridge.backend.simulator.SimulatedDevice() {
            @Override
            public void listen(Bytes data, boolean eoi) {}

            @Override
            public DataChunk talk(int limit, Eos eos) {
                timesAskedToTalk.incrementAndGet();
                return DataChunk.SILENCE;
            }
        });
    }

    @Test
    void eightClientsMakingLockedQueriesNeverGetEachOthersReplies() throws Exception {
        share();
        List<Callable<Integer>> clients = new ArrayList<>();
        for (int number = 0; number < 8; number++) {
            RawRpcClient client = connect();
            String name = "client " + number + ", query ";
            clients.add(() -> {
                int link = client.link("gpib0,22");
                int own = 0;
                for (int query = 0; query < 1000; query++) {
                    assertThat(client.call(18, link, WAIT, AMPLE)).containsExactly(0);
                    own += query(client, link, "ECHO " + name + query).equals(name + query) ? 1 : 0;
                    assertThat(client.call(19, link)).containsExactly(0);
                }
                return own;
            });
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Integer> own : threads.invokeAll(clients)) {
                assertThat(own.get()).isEqualTo(1000);
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aLockKeepsOtherLinksOutOrWaiting() throws Exception {
        share();
        RawRpcClient holder = connect();
        RawRpcClient other = connect();
        int held = holder.lock("gpib0,22");
        int link = other.link("gpib0,22");
        assertThat(gateway.uses()).extracting(Vxi11Gateway.Use::locked).containsExactly(true, false);

        assertThat(holder.call(18, held, WAIT, FOR_EVER)).containsExactly(11);
        assertThat(other.call(19, link)).containsExactly(12);
        assertThat(other.call(11, link, AMPLE, FOR_EVER, END, "ECHO no")).containsExactly(11, 0);
        assertThat(other.call(18, link, WAIT, 50)).containsExactly(11);
        assertThat(other.call(10, 0, 1, 50, "gpib0,22")).containsExactly(11, 0, 0, 0);
        assertThat(query(other, other.link("gpib0,9,0"), "ECHO free")).isEqualTo("free");

        other.send(RawRpcClient.CORE, 11, link, AMPLE, FOR_EVER, END | WAIT, "ECHO second");
        assertThat(query(holder, held, "ECHO first")).isEqualTo("first");
        holder.destroy(held);
        assertThat(other.results()).containsExactly(0, 11);
        assertThat(read(other, link).data()).isEqualTo("second");
    }

    @Test
    void theInterfacesLockHoldsUpOtherConnectionsOnly() throws Exception {
        share();
        RawRpcClient holder = connect();
        RawRpcClient other = connect();
        int bus = holder.lock("gpib0");
        int link = other.link("gpib0,22");
        assertThat(other.call(11, link, 50, 0, END, "ECHO no")).containsExactly(11, 0);

        other.send(RawRpcClient.CORE, 11, link, AMPLE, 0, END, "ECHO later");
        assertThat(query(holder, holder.link("gpib0,22"), "ECHO own")).isEqualTo("own");
        assertThat(holder.call(19, bus)).containsExactly(0);
        assertThat(other.results()).containsExactly(0, 10);
    }

    @Test
    void anEndlessReadLetsOthersWorkAndCanBeAborted() throws Exception {
        share();
        RawRpcClient reader = connect();
        int[] made = reader.call(10, 0, 0, 0, "gpib0,5");
        startEndlessRead(reader, made[1]);
        RawRpcClient other = connect();
        assertThat(query(other, other.link("gpib0,22"), "*IDN?")).isEqualTo(IDENTITY);

        RawRpcClient otherHost = connectFrom(LoopbackLab.ownAddress());
        otherHost.send(0x0607B0, 1, made[1]);
        assertThat(otherHost.results()).containsExactly(4);
        RawRpcClient abort = keep(new RawRpcClient(host, made[2]));
        abort.send(0x0607B0, 1, made[1]);
        assertThat(abort.results()).containsExactly(0);
        assertThat(reader.results()).containsExactly(23, 0, 0);

        abort.send(0x0607B0, 1, made[1]);
        assertThat(abort.results()).containsExactly(0);
        write(reader, made[1], "still good");
    }

    @Test
    void aClientThatVanishesInACallLosesItsLock() throws Exception {
        share();
        RawRpcClient vanishing = connect();
        startEndlessRead(vanishing, vanishing.lock("gpib0,5"));
        vanishing.close();

        RawRpcClient heir = connect();
        assertThat(heir.call(10, 0, 1, AMPLE, "gpib0,5")).startsWith(0);
        assertThat(gateway.uses()).extracting(Vxi11Gateway.Use::locked).containsExactly(true);
    }

    @Test
    void oversizedAndStalledRecordsCostOnlyTheirClient() throws Exception {
        share(GPIB0, "", Duration.ofMillis(300));
        RawRpcClient good = connect();
        int link = good.link("gpib0,22");
        RawRpcClient greedy = connect();
        RawRpcClient stalled = connect();
        stalled.lock("gpib0,22");

        greedy.send(RawRpcClient.hex("FFFFFFFF"));
        stalled.send(RawRpcClient.hex("80000040 00000001"));
        assertThat(greedy.isCutOff()).isTrue();
        assertThat(stalled.isCutOff()).isTrue();

        assertThat(good.call(18, link, WAIT, AMPLE)).containsExactly(0);
        assertThat(query(good, link, "*IDN?")).isEqualTo(IDENTITY);
        until(() -> events.toString().contains("disconnected: it stalled")
                && events.toString().contains("disconnected: a message claims"));
    }

    @Test
    void tooManyLinksOrIdleConnectionsCostOnlyTheirClient() throws Exception {
        share();
        RawRpcClient greedy = connect();
        for (int i = 0; i < GatewayLinkTable.MAX_LINKS_PER_CLIENT; i++) {
            greedy.link("gpib0,22");
        }
        assertThat(greedy.call(10, 0, 0, 0, "gpib0,22")).containsExactly(9, 0, 0, 0);
        RawRpcClient oldestIdle = connect();
        for (int i = 0; i < RpcServer.MAX_CONNECTIONS_PER_ADDRESS; i++) {
            connect();
        }

        RawRpcClient good = connect();
        assertThat(query(good, good.link("gpib0,22"), "*IDN?")).isEqualTo(IDENTITY);
        assertThat(oldestIdle.isCutOff()).isTrue();
        assertThat(greedy.call(0)).isEmpty();
    }

    @Test
    void onlyAllowedClientsGetIn() throws Exception {
        String friend = LoopbackLab.ownAddress();
        String otherHost = LoopbackLab.ownAddress();
        share(GPIB0, friend, Duration.ofSeconds(30));

        assertThat(connectFrom(otherHost).isCutOff()).isTrue();
        RawRpcClient allowed = connectFrom(friend);
        assertThat(query(allowed, allowed.link("gpib0,22"), "*IDN?")).isEqualTo(IDENTITY);
        assertThat(events).anyMatch(event -> event.startsWith(otherHost + " was refused"));
    }

    private void startEndlessRead(RawRpcClient client, int link) throws IOException {
        int before = timesAskedToTalk.get();
        client.send(RawRpcClient.CORE, 12, link, 99, FOR_EVER, 0, 0, 0);
        until(() -> timesAskedToTalk.get() > before);
    }
}

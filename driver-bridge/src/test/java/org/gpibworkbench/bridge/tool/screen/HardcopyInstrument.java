package org.gpibworkbench.bridge.tool.screen;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.InputBuffer;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/**
 * An instrument that sends a given picture after {@code HARDCOPY START}. Like many old ones it never discards output, so
 * whatever a capture leaves unread comes before the next reply. It stops after a record that is a plotter query, and takes
 * the next message as the answer.
 */
final class HardcopyInstrument implements SimulatedDevice {
    static final String IDENTITY = "TEKTRONIX,TDS 420A,0,CF:91.1CT FV:v1.0.2e\n";
    static final Map<String, String> SETTINGS =
            Map.of("HARDCOPY:PORT", "CENTRONICS", "HARDCOPY:FORMAT", "THINKJET", "HARDCOPY:LAYOUT", "LANDSCAPE");

    final Map<String, String> settings = new ConcurrentHashMap<>(SETTINGS);
    final List<String> heard = new CopyOnWriteArrayList<>();
    final List<String> answers = new CopyOnWriteArrayList<>();
    volatile boolean repeatsHeaders = true;
    /** Whether it sends FF whenever it has nothing else to say, once it has sent a picture. */
    volatile boolean pads;

    /** Whether it sends nothing for now. */
    volatile boolean isBusy;
    /** Whether the next message ends that. */
    volatile boolean resumesAtMessage;

    private final InputBuffer input = new InputBuffer(this::receive, () -> {});
    private final OutputBuffer output = new OutputBuffer();
    private final Queue<DataChunk> records = new ArrayDeque<>();
    private volatile List<DataChunk> picture = List.of();
    private boolean awaitsAnswer;
    private boolean hasStarted;

    void sends(boolean withEoi, String... records) {
        picture = Stream.of(records)
                .map(text -> new DataChunk(Bytes.latin1(text), withEoi))
                .toList();
    }

    @Override
    public void listen(Bytes data, boolean eoi) {
        input.add(data, eoi);
    }

    @Override
    public DataChunk talk(int limit, Eos eos) {
        if (isBusy) {
            return DataChunk.SILENCE;
        } else if (output.isEmpty() && !awaitsAnswer && !records.isEmpty()) {
            DataChunk next = records.remove();
            output.add(next.data(), next.eoi());
            awaitsAnswer = next.data().toLatin1().matches("O[A-Z];");
        } else if (output.isEmpty() && !awaitsAnswer && pads && hasStarted) {
            return new DataChunk(Bytes.latin1("\u00FF".repeat(Math.min(limit, 64))), false);
        }
        return output.take(limit, eos);
    }

    @Override
    public OptionalInt serialPoll() {
        return OptionalInt.of(0);
    }

    private void receive(String message) {
        String text = message.strip();
        if (awaitsAnswer && output.isEmpty()) {
            awaitsAnswer = false;
            answers.add(text);
            return;
        }
        heard.add(text);
        isBusy &= !resumesAtMessage;
        String[] words = text.replaceFirst("^:", "").split("[ ?]", 2);
        if (text.equals("HARDCOPY START")) {
            records.addAll(picture);
            hasStarted = true;
        } else if (text.equals("*IDN?")) {
            reply(IDENTITY);
        } else if (text.equals("*OPC?")) {
            reply("1\n");
        } else if (settings.containsKey(words[0]) && text.endsWith("?")) {
            reply((repeatsHeaders ? ":" + words[0] + " " : "") + settings.get(words[0]) + "\n");
        } else if (settings.containsKey(words[0])) {
            settings.put(words[0], words[1]);
        }
    }

    private void reply(String text) {
        records.add(new DataChunk(Bytes.latin1(text), true));
    }
}

package org.gpibworkbench.bridge.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Entry;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * NI-488.2 over every interface at once, as a program expects it: board n is GPIBn, whatever is behind that, and
 * {@code ibfind} knows the templates and the aliases.
 */
final class Switchboard implements Driver {
    private static final int FIRST_DESCRIPTOR = InterfaceName.MAX + 1;

    /** What NI leaves in ibcnt for a name that is not among the templates. */
    private static final int UNKNOWN_NAME = 0xE0140035;

    private final Workbench workbench;
    private final Map<Integer, Line> lines = new HashMap<>();
    private int nextDescriptor = FIRST_DESCRIPTOR;

    Switchboard(Workbench workbench) {
        this.workbench = workbench;
    }

    @Override
    public synchronized Result call(Call call, Cancellation cancellation) {
        Result result;
        try {
            if (call.function() == Function.IBFIND) {
                result = find(call.name(), cancellation);
            } else if (call.handle() >= 0 && call.handle() < FIRST_DESCRIPTOR) {
                result = onBoard(call, List.of(), cancellation);
            } else {
                result = onDevice(call, cancellation);
            }
        } catch (GpibException e) {
            result = cancellation.isCancelled()
                    ? Result.cancelled()
                    : Result.failure(
                            e.problem().code().orElse(ErrorCode.EDVR),
                            e.problem().what() + " " + e.problem().advice());
        }
        return call.function().opens() && result.failed() ? result.withValue(-1) : result;
    }

    @Override
    public synchronized void close() {
        List.copyOf(lines.keySet()).forEach(descriptor -> call(Call.ibonl(descriptor, false), new Cancellation()));
    }

    private Result find(String name, Cancellation cancellation) throws GpibException {
        if (InterfaceName.isOne(name)) {
            int index = InterfaceName.parse(name).number();
            return onBoard(Call.ibwait(index, 0), List.of(), cancellation).withValue(index);
        }
        Configuration configuration = workbench.configuration();
        Optional<Entry> entry = configuration.named(name);
        if (entry.isEmpty()) {
            return Result.failure(ErrorCode.EDVR, "No template or alias is named " + name + ".")
                    .withCount(UNKNOWN_NAME);
        }
        Target target = Target.named(name, configuration);
        MessageSettings settings = target.settings();
        Settings template = entry.get().settings();
        List<Call> extras = Stream.<Field<?>>of(Fields.POLL_TIMEOUT, Fields.REPEAT_ADDRESSING)
                .filter(template::has)
                .map(field -> Call.ibconfig(0, field.option().orElseThrow(), template.number(field)))
                .toList();
        Resource resource = target.resource();
        return onBoard(
                Call.ibdev(
                        resource.bus().number(),
                        resource.address(),
                        settings.timeout(),
                        settings.eoi(),
                        settings.eos()),
                extras,
                cancellation);
    }

    private Result onBoard(Call call, List<Call> extras, Cancellation cancellation) throws GpibException {
        var name = new InterfaceName(call.handle());
        Bus bus = workbench.bus(workbench.find(name));
        return bus.job(cancellation, board -> {
            Result result = board.call(call.on(board.index()));
            if (call.function() != Function.IBDEV || result.failed()) {
                return result;
            }
            var line = new Line(name, bus, board.opening(), result.value(), extras);
            line.configure(board);
            lines.put(nextDescriptor, line);
            return result.withValue(nextDescriptor++);
        });
    }

    private Result onDevice(Call call, Cancellation cancellation) throws GpibException {
        boolean closing = call.function() == Function.IBONL && call.argument(0) == 0;
        Line line = closing ? lines.remove(call.handle()) : lines.get(call.handle());
        if (line == null) {
            return Result.failure(ErrorCode.EHDL, "");
        } else if (call.equals(Call.ibask(call.handle(), Option.BNA))) {
            return Result.success().withValue(line.name.number());
        }
        return line.bus.job(cancellation, board -> {
            if (board.opening() != line.opening) {
                return Result.failure(ErrorCode.EHDL, line.name + " has reconnected since this device was opened.");
            }
            Result result = board.call(call.on(line.handle));
            if (call.function() == Function.IBONL && !closing) {
                line.configure(board);
            }
            return result;
        });
    }

    /**
     * An open device.
     *
     * @param extras the calls that give it those of its template's settings that {@code ibdev} does not take
     */
    private record Line(InterfaceName name, Bus bus, int opening, int handle, List<Call> extras) {
        void configure(Board board) {
            extras.forEach(extra -> board.call(extra.on(handle)));
        }
    }
}

package org.gpibworkbench.bridge.backend.process;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * The messages that start a child process. The parent sends a {@link DriverRequest}, and the child answers with a
 * greeting: a {@link DriverInfo}, or the reason why the driver did not load. Nothing is sent until the codec is flushed.
 */
final class ChildMessages {
    private static final int MAX_ENTRIES = 1000;

    private ChildMessages() {}

    static void writeRequest(CallCodec wire, DriverRequest request) throws IOException {
        wire.writeText(((Enum<?>) request.provider()).getDeclaringClass().getName());
        wire.writeText(request.provider().id());
        wire.writeNumber(request.name().number());
        writeMap(wire, request.settings());
        wire.writeText(request.subject());
    }

    static DriverRequest readRequest(CallCodec wire) throws IOException {
        return new DriverRequest(
                findProvider(wire.readText(), wire.readText()),
                new InterfaceName(wire.readNumber()),
                readMap(wire),
                wire.readText());
    }

    static void writeGreeting(CallCodec wire, DriverInfo info) throws IOException {
        wire.writeFlag(true);
        wire.writeText(info.description());
        writeMap(wire, info.details());
        wire.writeFlag(info.cancellable());
    }

    static void writeRefusal(CallCodec wire, GpibException failure) throws IOException {
        wire.writeFlag(false);
        wire.writeFlag(failure.isBadInput());
        wire.writeProblem(failure.problem());
    }

    /** Throws the child's own failure if it sent a refusal. */
    static DriverInfo readGreeting(CallCodec wire) throws IOException, GpibException {
        if (wire.readFlag()) {
            return new DriverInfo(wire.readText(), readMap(wire), wire.readFlag());
        }
        throw wire.readFlag() ? GpibException.badInput(wire.readProblem()) : GpibException.failure(wire.readProblem());
    }

    private static HostedProvider findProvider(String className, String id) {
        try {
            for (HostedProvider provider :
                    Class.forName(className).asSubclass(HostedProvider.class).getEnumConstants()) {
                if (provider.id().equals(id)) {
                    return provider;
                }
            }
            throw new IllegalStateException(className + " has no provider named " + id);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(className + " is not on the child's class path", e);
        }
    }

    private static void writeMap(CallCodec wire, Map<String, String> map) throws IOException {
        wire.writeNumber(map.size());
        for (Map.Entry<String, String> entry : map.entrySet()) {
            wire.writeText(entry.getKey());
            wire.writeText(entry.getValue());
        }
    }

    private static Map<String, String> readMap(CallCodec wire) throws IOException {
        var map = new HashMap<String, String>();
        for (int left = wire.readLength(MAX_ENTRIES); left > 0; left--) {
            map.put(wire.readText(), wire.readText());
        }
        return map;
    }
}

package org.gpibworkbench.bridge.core.ni488;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.config.ConfigEntry;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Range;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * The handles of one {@link Ni488Driver}. Board index n is GPIBn, and device names are those of the templates and
 * aliases.
 */
final class DescriptorTable {
    private static final int FIRST_DESCRIPTOR = InterfaceName.MAX + 1;

    /** The value that NI puts in ibcnt for a name that is not among the templates. */
    static final int UNKNOWN_NAME = 0xE0140035;

    private final Workbench workbench;
    private final ApiRules rules;
    private final long process;
    private final Map<Integer, Descriptor> descriptors = new ConcurrentHashMap<>();
    private final AtomicInteger nextDescriptor = new AtomicInteger(FIRST_DESCRIPTOR);

    DescriptorTable(Workbench workbench, ApiRules rules, long process) {
        this.workbench = workbench;
        this.rules = rules;
        this.process = process;
    }

    /**
     * Returns the descriptor for a call's handle, or empty if that is neither a board index nor an open descriptor.
     * Reading the configuration costs more than most calls do, so a board that is in use is looked up again only when
     * it is reset.
     */
    Optional<Descriptor> of(Call call) throws GpibException {
        int handle = call.handle();
        Descriptor known = descriptors.get(handle);
        boolean current = known != null && !known.bus().isClosed() && call.function() != Function.IBONL;
        return current || handle < 0 || handle >= FIRST_DESCRIPTOR
                ? Optional.ofNullable(known)
                : Optional.of(board(new InterfaceName(handle)));
    }

    /** Returns the descriptor for a board's index, according to the current configuration. */
    Descriptor board(InterfaceName name) throws GpibException {
        Descriptor fresh = newBoardHandle(name.number(), name);
        return descriptors.merge(
                name.number(), fresh, (known, same) -> known.bus().equals(fresh.bus()) ? known : fresh);
    }

    /** Opens a descriptor for a board, in addition to its index, and returns its handle. */
    int openBoard(InterfaceName name) throws GpibException {
        int handle = nextDescriptor.getAndIncrement();
        descriptors.put(handle, newBoardHandle(handle, name));
        return handle;
    }

    /** Returns the interface of a board index or of an open board descriptor, or empty for any other handle. */
    Optional<InterfaceName> boardOf(int handle) {
        return handle >= 0 && handle < FIRST_DESCRIPTOR
                ? Optional.of(new InterfaceName(handle))
                : Optional.ofNullable(descriptors.get(handle))
                        .filter(descriptor -> !descriptor.isDevice())
                        .map(Descriptor::name);
    }

    /** Returns the interface that a name such as {@code gpib0} refers to. */
    static Optional<InterfaceName> numberedBoard(String name) {
        try {
            return Optional.of(InterfaceName.parse(name));
        } catch (GpibException notNumbered) {
            return Optional.empty();
        }
    }

    /**
     * Returns the interface that has this board name in the configuration, or else the one with the number in the name.
     * In NI-488.2 {@code gpib0} is always board 0, but a gpib.conf can give that name to any board.
     */
    Optional<InterfaceName> boardNamed(String name, ApiFlavour flavour) throws GpibException {
        if (flavour == ApiFlavour.NI_488 && InterfaceName.isOne(name)) {
            return numberedBoard(name);
        }
        return workbench
                .configuration()
                .withBoardName(name)
                .map(InterfaceConfig::name)
                .or(() -> numberedBoard(name));
    }

    List<Descriptor> devices() {
        return descriptors.values().stream().filter(Descriptor::isDevice).toList();
    }

    void remove(Descriptor descriptor) {
        descriptors.remove(descriptor.handle());
    }

    /** Runs a checked {@code ibdev}. */
    Result open(Call ibdev, List<Call> extras, Cancellation cancellation) throws GpibException {
        var name = new InterfaceName(ibdev.handle());
        Bus bus = board(name).bus();
        Board.CallJob job = board -> {
            Result opened = rules.send(bus, board, ibdev.on(board.index()), cancellation);
            if (opened.failed()) {
                return opened;
            }
            var device = new Descriptor.Device(opened.value(), board.opening(), ibdev, extras);
            device.configure(board);
            int handle = nextDescriptor.getAndIncrement();
            Timeout timeout = Timeout.ofCode(ibdev.argument(2)).orElseThrow();
            descriptors.put(handle, new Descriptor(rules, process, handle, name, bus, Optional.of(device), timeout));
            return opened.withValue(handle);
        };
        return Descriptor.runJob(bus, process, Optional.empty(), cancellation, job)
                .orElseThrow();
    }

    /** Runs {@code ibfind} for a template or an alias. */
    Result find(String name, Opener opener) throws GpibException {
        Configuration configuration = workbench.configuration();
        Optional<ConfigEntry> entry = configuration.named(name);
        if (entry.isEmpty()) {
            return Result.failure(
                            ErrorCode.EDVR,
                            "No interface, template or alias is named " + name + ". Add a template with that name,"
                                    + " or name an interface with: gpibctl set GPIB0 board-name=NAME")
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
        return opener.open(
                Call.ibdev(
                        resource.bus().number(),
                        resource.address(),
                        settings.timeout(),
                        settings.eoi(),
                        settings.eos()),
                extras);
    }

    /** Runs {@code ibbna}: opens the device on another board, with the settings that it has now. */
    Result move(Descriptor descriptor, InterfaceName to, Cancellation cancellation) throws GpibException {
        Descriptor.Device device = descriptor.device().orElseThrow();
        Result opened = open(device.ibdev().on(to.number()), device.extras(), cancellation);
        if (opened.failed()) {
            return opened;
        }
        Descriptor reopened = Objects.requireNonNull(descriptors.remove(opened.value()));
        Result copied = copySettings(descriptor, reopened, cancellation);
        (copied.failed() ? reopened : descriptor).call(Call.ibonl(0, false), new Cancellation());
        if (!copied.failed()) {
            descriptors.put(
                    descriptor.handle(),
                    new Descriptor(
                            rules,
                            process,
                            descriptor.handle(),
                            to,
                            reopened.bus(),
                            reopened.device(),
                            reopened.timeout(cancellation)));
        }
        return copied;
    }

    private Descriptor newBoardHandle(int handle, InterfaceName name) throws GpibException {
        InterfaceConfig config = workbench.find(name);
        return new Descriptor(
                rules, process, handle, name, workbench.bus(config), Optional.empty(), config.get(Fields.TIMEOUT));
    }

    private static Result copySettings(Descriptor from, Descriptor to, Cancellation cancellation) {
        for (Option option : Option.values()) {
            if (option.level().accepts(true) && option.range() != Range.READ_ONLY) {
                Result wanted = from.call(Call.ibask(0, option), cancellation);
                Result set = wanted.failed() ? wanted : to.call(Call.ibconfig(0, option, wanted.value()), cancellation);
                if (set.failed()) {
                    return set;
                }
            }
        }
        return Result.success();
    }

    /** Opens a device, unless the {@link ApiRules} refuse the call. */
    interface Opener {
        Result open(Call ibdev, List<Call> extras) throws GpibException;
    }
}

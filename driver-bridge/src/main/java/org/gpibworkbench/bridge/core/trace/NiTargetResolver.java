package org.gpibworkbench.bridge.core.trace;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * Works out where the calls of a text export went. NI's text does not say which UD an {@code ibdev} gave, so each is
 * taken to be the lowest that its process has free.
 */
final class NiTargetResolver {
    private final Map<Long, DescriptorTracker> processes = new HashMap<>();
    private final Map<Long, BitSet> open = new HashMap<>();
    private boolean guessed;

    /** Whether any address rests on that. */
    boolean guessed() {
        return guessed;
    }

    CallTarget of(long process, NiCall parsed, Optional<String> target) throws UnreadableRecordException {
        if (target.isPresent()) {
            return stated(target.get(), parsed.unit());
        }
        Call call = parsed.call();
        Result result = parsed.result();
        BitSet units = open.computeIfAbsent(process, unused -> new BitSet());
        int free = units.nextClearBit(0);
        CallTarget followed = processes
                .computeIfAbsent(
                        process,
                        unused -> new DescriptorTracker(
                                new UnitNumbers(), DescriptorTracker::numbered, handle -> Optional.empty()))
                .follow(
                        call,
                        result.withValue(NiCall.FIRST_DESCRIPTOR + parsed.unit().orElse(free)));
        OptionalInt unit =
                followed.unit().isPresent() ? OptionalInt.of(parsed.unit().orElse(free)) : parsed.unit();
        unit.ifPresent(used -> units.set(used, !DescriptorTracker.closes(call)));
        guessed |= !call.function().opens()
                && unit.isPresent()
                && followed.address().isPresent();
        return new CallTarget(followed.bus(), followed.address(), unit);
    }

    private static CallTarget stated(String target, OptionalInt unit) throws UnreadableRecordException {
        try {
            if (InterfaceName.isOne(target)) {
                return new CallTarget(Optional.of(InterfaceName.parse(target)), Optional.empty(), unit);
            }
            Resource resource = Resource.parse(target);
            return new CallTarget(Optional.of(resource.bus()), Optional.of(resource.address()), unit);
        } catch (GpibException e) {
            throw new UnreadableRecordException(e.problem().what());
        }
    }
}

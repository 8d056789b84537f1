package org.gpibworkbench.bridge.core.ni488;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Level;
import org.gpibworkbench.bridge.gpib.Option;

/** Adds linux-gpib's own options to an NI-488.2 driver, and reports option values and errors as linux-gpib does. */
public record LinuxGpibDriver(Ni488Driver driver, Predicate<InterfaceName> isConfigured) implements Driver {
    private static final int EIO = 5;

    /** Linux reserves the numbers up to this one for errno. NI's own codes are negative as an {@code int}. */
    private static final int MAX_ERRNO = 4095;

    @Override
    public Result call(Call call, Cancellation cancellation) {
        Result result = switch (call.function()) {
            case IBFIND -> find(call, cancellation);
            case IBASK -> ask(call, cancellation);
            case IBCONFIG -> configure(call, cancellation);
            default -> driver.call(call, cancellation);
        };
        // After EDVR, programs pass the count to strerror.
        boolean lacksErrno = result.failedWith(ErrorCode.EDVR) && (result.count() <= 0 || result.count() > MAX_ERRNO);
        return lacksErrno ? result.withCount(EIO) : result;
    }

    @Override
    public void close() {
        driver.close();
    }

    private Result find(Call ibfind, Cancellation cancellation) {
        Result found = driver.call(ibfind, cancellation);
        boolean unknown = (found.failedWith(ErrorCode.EDVR) && found.count() == DescriptorTable.UNKNOWN_NAME)
                || (found.failedWith(ErrorCode.ENEB) && namesUnconfiguredInterface(ibfind.name()));
        return unknown ? Result.failure(ErrorCode.EARG, found.detail()).withValue(-1) : found;
    }

    private boolean namesUnconfiguredInterface(String name) {
        return DescriptorTable.numberedBoard(name).filter(isConfigured.negate()).isPresent();
    }

    private Result ask(Call ibask, Cancellation cancellation) {
        int number = ibask.argument(0);
        Optional<InterfaceName> board = driver.boardOf(ibask.handle());
        Optional<FixedOption> fixed = FixedOption.of(number, board.isPresent());
        if (fixed.isPresent()) {
            return answer(ibask, fixed.get().value, cancellation);
        } else if (number == Option.BNA.number() && board.isPresent()) {
            return answer(ibask, board.get().number(), cancellation);
        }
        Result asked = driver.call(ibask, cancellation);
        // Each of the three EOS flags reads back as its bit of the EOS word.
        int bits = Option.of(number).map(Eos::bitsOf).orElse(0);
        return Integer.bitCount(bits) == 1 && asked.value() != 0 ? asked.withValue(bits) : asked;
    }

    private Result configure(Call ibconfig, Cancellation cancellation) {
        int value = ibconfig.argument(1);
        boolean onBoard = driver.boardOf(ibconfig.handle()).isPresent();
        Optional<FixedOption> fixed = FixedOption.of(ibconfig.argument(0), onBoard);
        if (fixed.isPresent()) {
            Result checked = answer(ibconfig, fixed.get().value, cancellation);
            return checked.failed() || value == fixed.get().value || fixed.get().ignoresChanges()
                    ? checked
                    : Result.failure(ErrorCode.ECAP, "GPIB Workbench cannot change this linux-gpib option.");
        } else if (ibconfig.argument(0) == Option.BNA.number() && !onBoard) {
            return driver.call(Call.ibbna(ibconfig.handle(), "GPIB" + value), cancellation);
        }
        return driver.call(ibconfig, cancellation);
    }

    /** Returns a value that the driver does not keep, once a call has shown that the handle is usable. */
    private Result answer(Call call, int value, Cancellation cancellation) {
        return driver.call(Call.ibask(call.handle(), Option.TMO), cancellation).withValue(value);
    }

    /** The options that linux-gpib has and NI-488.2 lacks. Each keeps the value that it starts with in linux-gpib. */
    private enum FixedOption {
        IRQ(0x09, Level.BOARD, 0),
        READ_ADJUST(0x13, Level.EITHER, 0),
        WRITE_ADJUST(0x14, Level.EITHER, 0),
        EVENT_QUEUE(0x15, Level.BOARD, 0),
        SPOLL_BIT(0x16, Level.BOARD, 1),
        SEVEN_BIT_EOS(0x1000, Level.BOARD, 1);

        private final int number;
        private final Level level;
        private final int value;

        FixedOption(int number, Level level, int value) {
            this.number = number;
            this.level = level;
            this.value = value;
        }

        static Optional<FixedOption> of(int number, boolean onBoard) {
            return Stream.of(values())
                    .filter(option -> option.number == number && option.level.accepts(!onBoard))
                    .findFirst();
        }

        /** Whether linux-gpib accepts other values and does nothing with them. */
        boolean ignoresChanges() {
            return this == IRQ || this == SPOLL_BIT;
        }
    }
}

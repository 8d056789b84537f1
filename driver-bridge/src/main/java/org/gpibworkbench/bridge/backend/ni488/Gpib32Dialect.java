package org.gpibworkbench.bridge.backend.ni488;

import java.util.List;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;

/**
 * Adapts NI's older C interface, which linux-gpib copies. It sets REN and the EOS word with functions instead of
 * options.
 */
final class Gpib32Dialect implements LibraryDialect {
    private static final List<Option> EOS_PARTS =
            List.of(Option.EOS_BYTE, Option.EOS_READ, Option.EOS_WRITE, Option.EOS_COMPARE);

    private final NativeBinding binding;

    Gpib32Dialect(NativeBinding binding) {
        this.binding = binding;
    }

    @Override
    public Result run(Call call) {
        return switch (call.function()) {
            case IBASK ->
                Option.of(call.argument(0))
                        .map(option -> ask(call.handle(), option))
                        .orElseGet(() -> binding.run(call));
            case IBCONFIG ->
                Option.of(call.argument(0))
                        .map(option -> configure(call.handle(), option, call.argument(1)))
                        .orElseGet(() -> binding.run(call));
            default -> binding.run(call);
        };
    }

    private Result ask(int handle, Option option) {
        if (option == Option.EOS) {
            return askEos(handle);
        }
        Result result = binding.run(Call.ibask(handle, option));
        // linux-gpib gives a flag as its bit in the EOS word, and the EOS byte as a signed char.
        return result.withValue(
                option == Option.EOS_BYTE
                        ? result.value() & Eos.BYTE
                        : option.range().normalize(result.value()));
    }

    private Result askEos(int handle) {
        Result result = Result.success();
        int word = 0;
        for (Option part : EOS_PARTS) {
            result = ask(handle, part);
            if (result.failed()) {
                return result;
            }
            word |= result.value() * Integer.lowestOneBit(Eos.bitsOf(part));
        }
        return result.withValue(word);
    }

    private Result configure(int handle, Option option, int value) {
        return switch (option) {
            case EOS -> binding.ibeos(handle, value);
            case SRE -> {
                // Only ibsre drives the line, and only the option can be read back.
                Result driven = binding.run(Call.ibsre(handle, value != 0));
                if (!driven.failed()) {
                    binding.run(Call.ibconfig(handle, option, value));
                }
                yield driven;
            }
            default -> binding.run(Call.ibconfig(handle, option, value));
        };
    }
}

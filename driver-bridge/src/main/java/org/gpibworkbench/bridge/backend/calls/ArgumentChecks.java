package org.gpibworkbench.bridge.backend.calls;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Parameter;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Range;
import org.gpibworkbench.bridge.gpib.Status;

/**
 * Validates a call's arguments, which every driver must do before it runs the call. Some native libraries crash on an
 * invalid argument, and some treat an invalid timeout as no timeout.
 */
public final class ArgumentChecks {
    private static final String ADDRESS_RULE = "A primary address is 0 to 30, and a secondary is 0 or 96 to 126.";

    private ArgumentChecks() {}

    /**
     * Returns the failure for an invalid call, or empty if the call is valid. The error is EHDL for the wrong kind of
     * handle, and otherwise EARG with an explanation. If an address list has an invalid entry, the count is its index.
     */
    public static Optional<Result> refusal(Call call, boolean onDevice) {
        Function function = call.function();
        if (!function.level().accepts(onDevice)) {
            String needed = onDevice ? "board" : "device";
            return Optional.of(Result.failure(ErrorCode.EHDL, function.symbol() + " needs a " + needed + "."));
        }
        for (int index = 0; index < call.addresses().size(); index++) {
            if (Address.unpack(call.addresses().get(index)).isEmpty()) {
                return Optional.of(Result.failure(ErrorCode.EARG, ADDRESS_RULE).withCount(index));
            }
        }
        return faultOfKind(call, onDevice)
                .or(() -> faultOfFunction(call.longhand()))
                .map(fault -> Result.failure(ErrorCode.EARG, fault));
    }

    /** Returns the devices that a validated multi-device call addresses. The list is empty for NOADDR. */
    public static List<Address> devices(Call call) {
        List<Parameter> parameters = call.function().parameters();
        boolean single = !parameters.isEmpty() && parameters.get(0).kind() == Parameter.Kind.ADDRESS;
        return (single ? List.of(call.argument(0)) : call.addresses())
                .stream().flatMap(packed -> Address.unpack(packed).stream()).toList();
    }

    private static Optional<String> faultOfKind(Call call, boolean onDevice) {
        int next = 0;
        for (Parameter parameter : call.function().parameters()) {
            int number = parameter.kind().isArgument() ? call.argument(next++) : 0;
            Optional<String> fault = switch (parameter.kind()) {
                case BOARD_INDEX, NUMBER -> Optional.empty();
                case COUNT -> count(number);
                case DATA -> count(call.data().length());
                case MASK ->
                    require(
                            (number & ~Status.events(onDevice).word()) == 0,
                            "The mask has a bit that this kind of handle cannot wait for.");
                // A native library may have its own options, so the back end decides whether an unknown number is
                // valid.
                case OPTION ->
                    Option.of(number)
                            .filter(option -> !option.level().accepts(onDevice))
                            .map(option ->
                                    option.mnemonic() + " is an option of a " + (onDevice ? "board." : "device."));
                case ADDRESS ->
                    require(number == Address.NOADDR || Address.unpack(number).isPresent(), ADDRESS_RULE);
                case ADDRESS_LIST ->
                    require(call.addresses().size() <= Call.MAX_ADDRESSES, "A list holds 1,024 addresses at most.");
                case END_MODE -> require(EndMode.of(number).isPresent(), "The end mode must be 0, 1 or 2.");
                case TERMINATION ->
                    require(number >= 0 && number <= Call.STOP_END, "A termination is a byte, or STOPend (256).");
                case FILE_NAME, NAME -> require(call.name().indexOf(0) < 0, "A name cannot contain a NUL character.");
            };
            if (fault.isPresent()) {
                return fault;
            }
        }
        return Optional.empty();
    }

    private static Optional<String> faultOfFunction(Call call) {
        return switch (call.function()) {
            case IBCONFIG -> Option.of(call.argument(0)).flatMap(option -> setting(option, call.argument(1)));
            case IBDEV ->
                address(call.argument(0), call.argument(1))
                        .or(() -> setting(Option.TMO, call.argument(2)))
                        .or(() -> setting(Option.EOS, call.argument(4)));
            case IBLCK -> require(call.argument(1) >= 0, "The time to wait cannot be negative.");
            case IBLN ->
                address(call.argument(0), call.argument(1) == Address.ALL_SAD ? Address.NO_SAD : call.argument(1));
            case IBNOTIFY ->
                require(
                        call.argument(0) == 0 || call.callback().isPresent(),
                        "ibnotify needs a callback unless the mask is 0.");
            case IBPPC -> within(Range.POLL_RESPONSE, "ibppc", call.argument(0));
            case FIND_LSTN -> require(call.argument(0) >= 0, "The limit cannot be negative.");
            case PPOLL_CONFIG ->
                requireDevice(call)
                        .or(() -> require(
                                call.argument(1) >= 1 && call.argument(1) <= 8, "The data line must be 1 to 8."))
                        .or(() -> require(
                                call.argument(2) == 0 || call.argument(2) == 1, "The line sense must be 0 or 1."));
            case PASS_CONTROL,
                    READ_STATUS_BYTE,
                    RECEIVE,
                    RECEIVE_SETUP,
                    SEND,
                    SEND_LIST,
                    SEND_SETUP,
                    SET_RWLS,
                    TEST_SYS -> requireDevice(call);
            default -> Optional.empty();
        };
    }

    private static Optional<String> requireDevice(Call call) {
        return require(!devices(call).isEmpty(), call.function().symbol() + " needs an address.");
    }

    private static Optional<String> setting(Option option, int value) {
        return within(option.range(), option.mnemonic(), value);
    }

    private static Optional<String> within(Range range, String name, int value) {
        return range.contains(value) ? Optional.empty() : Optional.of(name + " takes " + range + ".");
    }

    private static Optional<String> address(int pad, int sad) {
        return require(Address.isValid(pad, sad), ADDRESS_RULE);
    }

    private static Optional<String> count(int bytes) {
        return require(bytes >= 0 && bytes <= Call.MAX_TRANSFER, "The byte count must be between 0 and 256 MB.");
    }

    private static Optional<String> require(boolean holds, String rule) {
        return holds ? Optional.empty() : Optional.of(rule);
    }
}

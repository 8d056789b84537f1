package org.gpibworkbench.bridge.driver;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * Checks a call's numbers, as every driver must first. Given a bad one, some native libraries crash, and some take a
 * bad timeout for none at all.
 */
public final class Arguments {
    private static final int BOARD_WAIT_BITS = 0x71FF;
    private static final int DEVICE_WAIT_BITS = 0x6900;

    private Arguments() {}

    /** What is wrong with them, if anything is. */
    public static Optional<String> fault(Call call, boolean onDevice) {
        return switch (call.function()) {
            case IBASK, IBCLR, IBLINES, IBLOC, IBONL, IBRPP, IBRSP, IBSIC, IBSRE, IBTRG -> Optional.empty();
            case IBCMD, IBWRT -> count(call.data().length());
            case IBFIND -> require(call.name().indexOf(0) < 0, "A name cannot hold a NUL.");
            case IBRD -> count(call.argument(0));
            case IBCONFIG -> Option.of(call.argument(0)).flatMap(option -> setting(option, call.argument(1)));
            case IBDEV ->
                address(call.argument(0), call.argument(1))
                        .or(() -> setting(Option.TMO, call.argument(2)))
                        .or(() -> setting(Option.EOS, call.argument(4)));
            case IBLN ->
                address(call.argument(0), call.argument(1) == Address.ALL_SAD ? Address.NO_SAD : call.argument(1));
            case IBWAIT ->
                require(
                        (call.argument(0) & ~(onDevice ? DEVICE_WAIT_BITS : BOARD_WAIT_BITS)) == 0,
                        "The mask has a bit that this kind of handle cannot wait for.");
            case FIND_LSTN ->
                require(
                        call.argument(0) >= 0 && AddressList.decode(call.data()).isPresent(),
                        "FindLstn needs valid addresses and a limit of 0 or more.");
            case SEND ->
                address(call.argument(0) & 0xFF, call.argument(0) >> 8)
                        .or(() -> require(EndMode.of(call.argument(1)).isPresent(), "An end mode is 0, 1 or 2."))
                        .or(() -> count(call.data().length()));
        };
    }

    private static Optional<String> setting(Option option, int value) {
        return switch (option) {
            case PAD -> address(value, Address.NO_SAD);
            case SAD -> address(0, value);
            case TMO, SPOLL_TIME, PPOLL_TIME ->
                require(Timeout.ofCode(value).isPresent(), "A timeout code is 0 to 17.");
            case TIMING -> require(value >= 1 && value <= 3, "The bus timing is 1, 2 or 3.");
            case HS_CABLE_LENGTH -> require(value >= 0 && value <= 15, "The HS488 cable length is 0 to 15.");
            case SERIAL_NUMBER, BNA -> Optional.of("This option can be read but not changed.");
            case EOS_BYTE -> require((value & ~Eos.BYTE) == 0, "The EOS byte is 0 to 255.");
            case EOS -> require(Eos.isValid(value), "An EOS word is a byte, with any of REOS, XEOS and BIN.");
            default -> Optional.empty();
        };
    }

    private static Optional<String> address(int pad, int sad) {
        return require(Address.isValid(pad, sad), "A primary address is 0 to 30, and a secondary is 0 or 96 to 126.");
    }

    private static Optional<String> count(int bytes) {
        return require(bytes >= 0 && bytes <= Call.MAX_TRANSFER, "One call moves 0 bytes to 256 MB.");
    }

    private static Optional<String> require(boolean holds, String rule) {
        return holds ? Optional.empty() : Optional.of(rule);
    }
}

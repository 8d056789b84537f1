package org.gpibworkbench.bridge.portable;

import java.util.ArrayDeque;
import java.util.OptionalInt;
import java.util.Queue;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;

/** The settings behind one handle. */
final class Descriptor {
    private static final int REQUESTS_SERVICE = 0x40;
    private static final int MOST_QUEUED = 16;

    private final Settings initial;
    private final Queue<Integer> statusBytes = new ArrayDeque<>();
    private Settings settings;
    /** Only kept: adapters address their device before every transfer. */
    private boolean readdress;

    Descriptor(Address address, Timeout timeout, boolean eoi, Eos eos) {
        initial = new Settings(address, timeout, eoi, eos, Timeout.T1S);
        settings = initial;
    }

    Settings settings() {
        return settings;
    }

    void restore() {
        settings = initial;
        readdress = false;
        statusBytes.clear();
    }

    /** Queues the answer to an automatic poll, if it is a request for service and there is room. */
    void polled(int statusByte) {
        if ((statusByte & REQUESTS_SERVICE) != 0 && statusBytes.size() < MOST_QUEUED) {
            statusBytes.add(statusByte);
        }
    }

    /** The queued answers, oldest first. */
    Queue<Integer> statusBytes() {
        return statusBytes;
    }

    /** The value of an option that a descriptor holds. */
    OptionalInt ask(Option option) {
        int eos = settings.eos().word();
        return switch (option) {
            case PAD -> OptionalInt.of(settings.address().primary());
            case SAD -> OptionalInt.of(settings.address().sad());
            case TMO -> OptionalInt.of(settings.timeout().code());
            case EOT -> OptionalInt.of(settings.eoi() ? 1 : 0);
            case EOS_READ -> OptionalInt.of(Integer.signum(eos & Eos.REOS));
            case EOS_WRITE -> OptionalInt.of(Integer.signum(eos & Eos.XEOS));
            case EOS_COMPARE -> OptionalInt.of(Integer.signum(eos & Eos.BIN));
            case EOS_BYTE -> OptionalInt.of(eos & Eos.BYTE);
            case EOS -> OptionalInt.of(eos);
            case SPOLL_TIME -> OptionalInt.of(settings.pollTimeout().code());
            case READDR -> OptionalInt.of(readdress ? 1 : 0);
            default -> OptionalInt.empty();
        };
    }

    /** Changes an option to a value that is in range, and tells whether a descriptor holds that option. */
    boolean configure(Option option, int value) {
        Address address = settings.address();
        readdress = option == Option.READDR ? value != 0 : readdress;
        settings = switch (option) {
            case PAD -> settings.withAddress(Address.ofPadSad(value, address.sad()));
            case SAD -> settings.withAddress(Address.ofPadSad(address.primary(), value));
            case TMO -> settings.withTimeout(Timeout.ofCode(value).orElseThrow());
            case EOT -> settings.withEoi(value != 0);
            case EOS_READ -> settings.withEosBits(Eos.REOS, value == 0 ? 0 : Eos.REOS);
            case EOS_WRITE -> settings.withEosBits(Eos.XEOS, value == 0 ? 0 : Eos.XEOS);
            case EOS_COMPARE -> settings.withEosBits(Eos.BIN, value == 0 ? 0 : Eos.BIN);
            case EOS_BYTE -> settings.withEosBits(Eos.BYTE, value);
            case EOS -> settings.withEosBits(~0, value);
            case SPOLL_TIME -> settings.withPollTimeout(Timeout.ofCode(value).orElseThrow());
            default -> settings;
        };
        return ask(option).isPresent();
    }

    record Settings(Address address, Timeout timeout, boolean eoi, Eos eos, Timeout pollTimeout) {
        private Settings withAddress(Address value) {
            return new Settings(value, timeout, eoi, eos, pollTimeout);
        }

        private Settings withTimeout(Timeout value) {
            return new Settings(address, value, eoi, eos, pollTimeout);
        }

        private Settings withEoi(boolean value) {
            return new Settings(address, timeout, value, eos, pollTimeout);
        }

        private Settings withEosBits(int mask, int bits) {
            return new Settings(address, timeout, eoi, new Eos((eos.word() & ~mask) | bits), pollTimeout);
        }

        private Settings withPollTimeout(Timeout value) {
            return new Settings(address, timeout, eoi, eos, value);
        }
    }
}

package org.gpibworkbench.bridge.backend.usb.ni;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.AddressingCommands;
import org.gpibworkbench.bridge.backend.usb.bus.AdapterRole;
import org.gpibworkbench.bridge.backend.usb.bus.BusFailures;
import org.gpibworkbench.bridge.backend.usb.bus.TransferStopper;
import org.gpibworkbench.bridge.backend.usb.bus.UsbBusLines;
import org.gpibworkbench.bridge.backend.usb.bus.UsbTransport;
import org.gpibworkbench.bridge.backend.usb.libusb.UsbException;
import org.gpibworkbench.bridge.backend.usb.libusb.UsbHandle;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * An NI GPIB-USB adapter. Units with the same USB ID differ, and nothing in their descriptors tells them apart, so only
 * what works on all of them is sent. Above all, reads and writes are left to release ATN by themselves, as under NI's own
 * driver, because after one standby instruction some units refuse every write until they are unplugged.
 */
public final class NiTransport implements UsbTransport {
    private static final Timeout COMMAND_TIMEOUT = Timeout.T1S;

    /** A read is a series of short instructions, so cancelling waits for one of them at most. */
    private static final Duration MAX_READ_SLICE = Duration.ofMillis(300);

    private static final Duration MIN_READ_SLICE = Duration.ofMillis(100);

    /** How often a device that is not yet addressed checks again. */
    static final Duration DEVICE_POLL_INTERVAL = Duration.ofMillis(20);

    private final NiLink link;
    private final NiVariant variant;
    private final NiWriter writer;
    private Consumer<Problem> warnings = warning -> {};
    private Address own = Address.of(0);
    private int timing = DEFAULT_TIMING;
    private AdapterRole role = AdapterRole.CONTROLLER;
    private int serialNumber;
    private boolean attention;
    private boolean hasProbe;
    private boolean readsNeedStandby;

    public NiTransport(UsbHandle handle, NiVariant variant) {
        this.link = new NiLink(handle, variant);
        this.variant = variant;
        this.writer = new NiWriter(link, variant, warning -> warnings.accept(warning));
        this.hasProbe = variant != NiVariant.USB_B;
    }

    @Override
    public void open() throws UsbException {
        link.resynchronise();
        serialNumber = link.greet();
        link.writeRegisters(NiRegisters.initialise(own, timing));
        if (variant == NiVariant.USB_B) {
            serialNumber =
                    link.readRegisters(NiRegisters.SERIAL_NUMBER).asBuffer().getInt();
        }
        role = AdapterRole.CONTROLLER;
        attention = false;
    }

    @Override
    public void reportTo(Consumer<Problem> warnings) {
        this.warnings = warnings;
    }

    @Override
    public int serialNumber() {
        return serialNumber;
    }

    @Override
    public boolean isInSync() {
        return link.isInSync();
    }

    @Override
    public boolean hasAttention() {
        return attention;
    }

    @Override
    public void command(Bytes commands, Deadline deadline) throws AdapterException, UsbException {
        Deadline allowed = TransferStopper.atLeast(MIN_COMMAND_TIME, deadline);
        int sent = 0;
        while (sent < commands.length()) {
            if (allowed.isOver()) {
                throw BusFailures.commandsUnfinished(deadline, sent);
            }
            Bytes piece = commands.slice(sent, Math.min(commands.length(), sent + NiMessages.MAX_COMMANDS));
            Bytes reply = link.exchange(
                            NiMessages.command(piece, COMMAND_TIMEOUT), allowed, NiLink.replyTimeout(COMMAND_TIMEOUT))
                    .orElseThrow(UsbException::unanswered);
            NiStatus status = NiReplies.status(reply, NiMessages.COMMAND);
            attention = true;
            sent += status.sentOf(piece.length());
            if (!status.ranNormally()) {
                throw status.failure(sent);
            }
        }
    }

    @Override
    public void send(Bytes data, boolean eoi, Deadline deadline, Step readdress) throws AdapterException, UsbException {
        try {
            writer.send(data, eoi, role == AdapterRole.DEVICE, deadline, readdress);
        } finally {
            attention = false;
        }
    }

    @Override
    public Piece receive(int limit, Eos eos, Deadline deadline) throws AdapterException, UsbException {
        if (role == AdapterRole.LISTEN_ONLY) {
            addressSelf(deadline);
        } else if (role == AdapterRole.CONTROLLER && readsNeedStandby && attention) {
            standBy();
        }
        int asked = Math.min(limit, NiMessages.MAX_READ);
        Duration slice = deadline.remaining().compareTo(MAX_READ_SLICE) < 0 ? MIN_READ_SLICE : MAX_READ_SLICE;
        NiReplies.Read read =
                NiReplies.read(link.exchange(NiMessages.read(asked, eos, Timeout.covering(slice))), asked);
        NiStatus status = read.status();
        boolean metAttention = status.error() == NiStatus.ATN_ASSERTED;
        if (role == AdapterRole.DEVICE && status.awaitsController()) {
            deadline.pause(DEVICE_POLL_INTERVAL);
        } else if (metAttention && !readsNeedStandby && read.data().isEmpty()) {
            readsNeedStandby = true;
            attention = true;
            return receive(limit, eos, deadline);
        } else if (!status.ranNormally() && read.data().isEmpty()) {
            throw status.failure(0);
        }
        attention = false;
        // The END bit can be left over from an earlier read.
        boolean end = status.hasEnd() && !read.data().isEmpty();
        return new Piece(read.data(), end, end && read.eoi());
    }

    @Override
    public UsbBusLines lines() throws UsbException {
        return link.lines();
    }

    @Override
    public void takeAttention() throws AdapterException, UsbException {
        run(NiMessages.takeAttention());
        attention = true;
    }

    @Override
    public void standBy() throws AdapterException, UsbException {
        run(NiMessages.standby());
        attention = false;
    }

    @Override
    public boolean isStandbyHarmful() {
        return variant == NiVariant.HS && !readsNeedStandby;
    }

    @Override
    public Optional<Boolean> probe(Address device) throws AdapterException, UsbException {
        if (!hasProbe) {
            return Optional.empty();
        }
        Optional<Boolean> present = link.tryExchange(NiMessages.probe(device)).flatMap(NiReplies::probe);
        attention = true;
        if (present.isEmpty()) {
            link.drain();
            // If the bus is at fault, this fails too, and the probe is kept: the other listener test needs standby.
            command(Bytes.of(BusCommand.UNL), Deadline.after(MIN_COMMAND_TIME));
            hasProbe = false;
        }
        return present;
    }

    @Override
    public int parallelPoll() throws AdapterException, UsbException {
        takeAttention();
        NiReplies.Answer answer = NiReplies.answer(link.exchange(NiMessages.parallelPoll()), NiMessages.PARALLEL_POLL);
        answer.status().requireSuccess();
        if (variant == NiVariant.HS && Integer.bitCount(answer.value()) > Byte.SIZE / 2) {
            warnings.accept(
                    new Problem(
                            "The result of the parallel poll may be inverted.",
                            "Most lines read as asserted, and some GPIB-USB-HS units report every line inverted.",
                            "Poll while no instrument is configured to respond. If that gives FF, invert this unit's results."));
        }
        return answer.value();
    }

    @Override
    public void interfaceClear() throws AdapterException, UsbException {
        run(NiMessages.interfaceClear());
        attention = true;
    }

    @Override
    public void remoteEnable(boolean asserted) throws UsbException {
        link.writeRegisters(asserted ? NiRegisters.REN_ON : NiRegisters.REN_OFF);
    }

    @Override
    public void setAddress(Address address) throws UsbException {
        link.writeRegisters(NiRegisters.address(address));
        own = address;
    }

    @Override
    public void setTiming(int value) throws UsbException {
        link.writeRegisters(NiRegisters.timing(value));
        timing = value;
    }

    @Override
    public void enter(AdapterRole receiver) throws UsbException {
        link.writeRegisters(
                receiver == AdapterRole.DEVICE ? NiRegisters.GIVE_UP_SYSTEM_CONTROL : NiRegisters.LISTEN_ONLY);
        role = receiver;
    }

    /** Opens the adapter again, because merely undoing the writes of {@link #enter} leaves the bus blocked. */
    @Override
    public void resumeControl() throws UsbException {
        open();
    }

    @Override
    public void shutDown(boolean inSync) throws UsbException {
        if (!inSync) {
            link.resynchronise();
        }
        link.disableReports();
        link.writeRegisters(NiRegisters.SHUT_DOWN);
    }

    /** In listen-only mode, nothing arrives unless the adapter addresses itself before each read. */
    private void addressSelf(Deadline deadline) throws AdapterException, UsbException {
        takeAttention();
        try {
            command(Bytes.of(BusCommand.UNL).concat(AddressingCommands.listen(List.of(own))), deadline);
        } catch (AdapterException e) {
            // A talk-only instrument need not accept command bytes.
            if (!e.result().failedWith(ErrorCode.EBUS)) {
                throw e;
            }
        }
        standBy();
    }

    private void run(Bytes message) throws AdapterException, UsbException {
        NiReplies.status(link.exchange(message), message.at(0)).requireSuccess();
    }
}

package org.gpibworkbench.bridge.backend.usb.emulator;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The firmware of NI's adapters and their relatives: control requests, and messages of instructions. */
final class EmulatedNiFirmware extends AdapterFirmware {
    private static final int NO_ERROR = 0x00;
    private static final int STOPPED = 0x01;
    private static final int ATN_ASSERTED = 0x02;
    private static final int NOT_ADDRESSED = 0x03;
    private static final int BAD_ARGUMENT = 0x04;
    private static final int EMPTY_BUS = 0x05;
    private static final int NOT_IN_CHARGE = 0x07;
    private static final int NO_LISTENER = 0x08;
    private static final int TIMED_OUT = 0x0A;

    private static final int READ_RECORD = 0x38;
    private static final int MAX_COMMAND_BYTES = 16;
    private static final int MAX_SAFE_READ = 1024;

    /** The longest answer that unit B is known to survive. */
    private static final int MAX_READ_OF_UNIT_B = 4200;

    private final EmulatedNiRegisters registers;
    private final Queue<EmulatedNiInstruction> instructions = new ArrayDeque<>();
    private final List<Bytes> answers = new ArrayList<>();
    private Optional<Transfer> running = Optional.empty();
    private int notReadyAnswers;
    private boolean reportedReady;
    private boolean firstWriteTimesOut;
    private boolean ruinedByStandby;
    private boolean addressedSinceRead;
    private int reportMask;
    private int armedBits;

    EmulatedNiFirmware(AdapterHardware hardware) {
        super(hardware);
        registers = new EmulatedNiRegisters(hardware);
        notReadyAnswers = hardware.has(UsbQuirk.COLD) ? 2 : 0;
        reportedReady = hardware.is(UsbPersonality.USB_B);
        firstWriteTimesOut = hardware.has(UsbQuirk.FIRST_WRITE_TIMES_OUT);
    }

    @Override
    StandInResult control(ControlSetup setup, Bytes data) {
        String request = setup.toString();
        boolean isPlus = hardware.is(UsbPersonality.HS_PLUS);
        boolean isB = hardware.is(UsbPersonality.USB_B);
        hardware.warnIf(setup.request() != 0x20 && isInExchange(), UsbWarning.CONTROL_REQUEST_IN_EXCHANGE);
        if (request.startsWith("c0 21 0300") && setup.length() == 8) {
            setReportMask(setup.index());
            return answer(record(0x21, NO_ERROR));
        }
        return switch (request) {
            case "c0 20 0000 0000 8" -> {
                running.ifPresent(transfer -> finish(transfer, STOPPED));
                yield answer(record(0x20, NO_ERROR));
            }
            case "c0 21 0200 0000 8" -> answer(record(0x21, NO_ERROR));
            case "c0 40 0000 0000 16" -> isB ? unlisted(setup) : answer(readiness());
            case "c0 41 0000 0000 16" ->
                isB
                        ? unlisted(setup)
                        : answer(Bytes.of(0x41)
                                .concat(littleEndian(hardware.serialNumber(), 4))
                                .concat(zeros(isPlus ? 11 : 0)));
            case "c0 48 0000 0000 16" ->
                isPlus ? answer(Bytes.of(0x48, 0xF3, 0x30).concat(zeros(13))) : unlisted(setup);
            case "c0 4b 0001 0000 2" -> isPlus ? answer(Bytes.of(0x4B, 0)) : unlisted(setup);
            case "c1 f8 0000 0001 9" -> isPlus ? answer(Bytes.of(0xF8, 1, 0, 0, 0, 1, 0, 0, 0)) : unlisted(setup);
            default -> unlisted(setup);
        };
    }

    @Override
    void accept(Bytes message) {
        hardware.require(reportedReady, "a message came before the adapter had said that it was ready");
        instructions.addAll(EmulatedNiInstruction.parse(message, hardware));
        if (instructions.isEmpty()) {
            answers.add(record(message.at(0), BAD_ARGUMENT));
        }
        runInstructions();
    }

    @Override
    void advance() {
        running.ifPresent(transfer -> {
            OptionalInt outcome = transfer.advance();
            if (outcome.isPresent() || transfer.deadline.isOver()) {
                finish(transfer, outcome.orElse(TIMED_OUT));
            }
        });
        int due = armedBits == 0 ? 0 : armedBits & bus.status(false).word();
        if (due != 0) {
            armedBits &= ~due;
            reports().add(record(0x30, NO_ERROR));
        }
    }

    @Override
    boolean isBusy() {
        return running.isPresent();
    }

    @Override
    OptionalInt bytesWritten() {
        return running.orElse(null) instanceof Write write ? OptionalInt.of(write.written) : OptionalInt.empty();
    }

    @Override
    void leaveOldReply() {
        reply(record(EmulatedNiInstruction.WRITE, 0, NO_ERROR, littleEndian(0, 2))
                .concat(EmulatedNiInstruction.END_MARK));
    }

    @Override
    void claimed() {
        if (!reports().isEmpty()) {
            hardware.monitor().warn(UsbWarning.UNREAD_REPORTS);
            hang();
        }
    }

    @Override
    void released() {
        checkClosing();
        hardware.warnIf(!reports().isEmpty(), UsbWarning.UNREAD_REPORTS);
        hardware.warnIf(registers.isOpen() && !isHung(), UsbWarning.NO_CLOSING_WRITES);
    }

    private void checkClosing() {
        requireSerialPollEnded();
        hardware.require(reportMask == 0, "the adapter was closed with a report mask set");
    }

    private Bytes readiness() {
        reportedReady = notReadyAnswers == 0;
        if (!reportedReady) {
            notReadyAnswers--;
            return SpacedHex.parse("40 01 00 01 30 01 00 00 02 30 00");
        }
        return SpacedHex.parse(
                switch (hardware.personality()) {
                    case HS_PLUS -> "40 00 00 00 00 00 0f 00 00 30 00 00 00 00 00 00";
                    case HS_UNIT_B -> "40 01 00 01 30 01 19 08 00 00 65";
                    default -> "40 01 00 01 30 01 02 05 02 00 07";
                });
    }

    private void setReportMask(int mask) {
        if (reportMask == 0 && mask != 0) {
            reports().add(record(0x30, 0xFF00, NO_ERROR, junk(2)));
        }
        reportMask = mask;
        armedBits = mask;
    }

    /** Runs the message's instructions until one has to wait for the bus, and replies after the last. */
    private void runInstructions() {
        while (running.isEmpty() && !instructions.isEmpty()) {
            answers.add(execute(instructions.remove()));
        }
        if (running.isEmpty()) {
            Bytes reply = Bytes.join(answers);
            answers.clear();
            if (!reply.isEmpty()) {
                reply(reply.concat(EmulatedNiInstruction.END_MARK));
            }
        }
    }

    private void finish(Transfer transfer, int error) {
        running = Optional.empty();
        answers.add(transfer.answer(error));
        runInstructions();
    }

    /** Returns the instruction's answer, or no bytes if it is now running. */
    private Bytes execute(EmulatedNiInstruction instruction) {
        int code = instruction.code();
        if (code != EmulatedNiInstruction.READ_REGISTERS && code != EmulatedNiInstruction.WRITE_REGISTERS) {
            registers.requireOpen();
        }
        return switch (code) {
            case EmulatedNiInstruction.READ_REGISTERS -> readRegisters(instruction);
            case EmulatedNiInstruction.WRITE_REGISTERS -> writeRegisters(instruction);
            case EmulatedNiInstruction.ASSERT_ATN -> record(code, ifInCharge(bus::assertAttention));
            case EmulatedNiInstruction.STANDBY -> record(code, ifInCharge(this::standBy));
            case EmulatedNiInstruction.PROBE -> probe(instruction);
            case EmulatedNiInstruction.PARALLEL_POLL -> parallelPoll(instruction);
            case EmulatedNiInstruction.COMMAND -> command(instruction);
            case EmulatedNiInstruction.READ -> start(new Read(instruction));
            case EmulatedNiInstruction.WRITE -> start(new Write(instruction));
            default -> {
                hardware.require(registers.isSystemController(), "IFC was sent without system control");
                bus.interfaceClear();
                yield record(code, NO_ERROR);
            }
        };
    }

    private Bytes readRegisters(EmulatedNiInstruction instruction) {
        Bytes pairs = instruction.payload();
        var answer = new ArrayList<Bytes>();
        for (int i = 0; i < instruction.count(); i++) {
            Bytes value = Bytes.of(registers.read(pairs.at(2 * i), pairs.at(2 * i + 1)));
            answer.add(i % 3 == 0 ? Bytes.of(0x34).concat(value) : value);
        }
        answer.add(junk(Math.floorMod(-instruction.count(), 3)));
        answer.add(Bytes.of(0x35, instruction.count(), 0, 0));
        return Bytes.join(answer);
    }

    private Bytes writeRegisters(EmulatedNiInstruction instruction) {
        boolean closing = EmulatedNiRegisters.isClosing(instruction.payload());
        if (closing) {
            checkClosing();
        }
        registers.write(instruction.payload());
        Bytes record = record(instruction.code(), closing ? 0xFFFF : state(), NO_ERROR, junk(2));
        return record.concat(littleEndian(instruction.count(), 4));
    }

    private int ifInCharge(Runnable action) {
        if (!bus.isInCharge()) {
            return NOT_IN_CHARGE;
        }
        action.run();
        return NO_ERROR;
    }

    private void standBy() {
        hardware.warnIf(!registers.isListenOnly(), UsbWarning.STANDBY);
        ruinedByStandby = hardware.is(UsbPersonality.HS_UNIT_C);
        bus.releaseAttention();
    }

    private Bytes probe(EmulatedNiInstruction instruction) {
        Optional<Boolean> found = Optional.empty();
        int error = NOT_IN_CHARGE;
        if (hardware.has(UsbQuirk.NO_LISTENER_PROBE) || !Address.isValid(instruction.at(1), instruction.at(2))) {
            error = BAD_ARGUMENT;
        } else if (bus.isInCharge()) {
            found = bus.probe(Address.ofPadSad(instruction.at(1), instruction.at(2)));
            error = found.isPresent() ? NO_ERROR : EMPTY_BUS;
        }
        return record(instruction.code(), error).concat(littleEndian(found.orElse(false) ? 1 : 0, 4));
    }

    private Bytes parallelPoll(EmulatedNiInstruction instruction) {
        boolean isUnitC = hardware.is(UsbPersonality.HS_UNIT_C);
        if (!hardware.require(instruction.at(1) == EmulatedNiTimeouts.NONE, "a parallel poll had a code other than F0")
                && isUnitC) {
            hang();
        }
        int lines = bus.isInCharge() ? bus.parallelPoll() : 0;
        return record(instruction.code(), bus.isInCharge() ? NO_ERROR : NOT_IN_CHARGE)
                .concat(Bytes.of(isUnitC ? lines ^ 0xFF : lines))
                .concat(junk(3));
    }

    private Bytes command(EmulatedNiInstruction instruction) {
        int error;
        if (timeout(instruction).isEmpty()
                || !hardware.require(
                        instruction.count() <= MAX_COMMAND_BYTES, "more than 16 command bytes were sent at once")) {
            error = BAD_ARGUMENT;
        } else if (bus.isInCharge()) {
            error = bus.command(instruction.payload()) ? NO_ERROR : EMPTY_BUS;
            addressedSinceRead = true;
        } else {
            error = NOT_IN_CHARGE;
        }
        return record(
                instruction.code(), state(), error, littleEndian(error == NO_ERROR ? 0 : -instruction.count(), 2));
    }

    private Optional<Duration> timeout(EmulatedNiInstruction instruction) {
        int code = instruction.timeoutCode();
        Optional<Duration> time = EmulatedNiTimeouts.of(code, hardware.personality());
        hardware.require(time.isPresent(), "the timeout code %02x is not listed".formatted(code));
        hardware.warnIf(code == EmulatedNiTimeouts.NONE, UsbWarning.NO_TIMEOUT);
        return time;
    }

    private Bytes start(Transfer transfer) {
        int error = timeout(transfer.instruction).isPresent() ? transfer.begin() : BAD_ARGUMENT;
        if (error != NO_ERROR) {
            return transfer.answer(error);
        }
        running = Optional.of(transfer);
        return Bytes.EMPTY;
    }

    private int state() {
        Status status = bus.status(true);
        // Unit B reads without showing that it is a listener, or in remote.
        return hardware.is(UsbPersonality.HS_UNIT_B)
                ? status.with(StatusBit.LACS, false).with(StatusBit.REM, false).word()
                : status.word();
    }

    private Bytes record(int code, int error) {
        return record(code, state(), error, junk(2));
    }

    private Bytes record(int code, int state, int error, Bytes count) {
        return Bytes.of(code, state >> 8, state & 0xFF, error).concat(count).concat(junk(2));
    }

    private static Bytes zeros(int length) {
        return Bytes.wrap(new byte[length]);
    }

    /** A read or a write. Its timeout limits the whole instruction, even while bytes flow. */
    private abstract class Transfer {
        final EmulatedNiInstruction instruction;
        final Deadline deadline;

        Transfer(EmulatedNiInstruction instruction) {
            this.instruction = instruction;
            deadline = Deadline.after(timeout(instruction).orElse(Duration.ZERO));
        }

        /** Returns the error that keeps the transfer from starting, or 0. */
        abstract int begin();

        /** Moves what it can, and returns an error code or 0 once the transfer has ended. */
        abstract OptionalInt advance();

        abstract Bytes answer(int error);
    }

    private final class Write extends Transfer {
        private final boolean eoi;
        private boolean stuck;
        private int written;

        Write(EmulatedNiInstruction instruction) {
            super(instruction);
            eoi = instruction.at(6) == 0x08;
        }

        @Override
        int begin() {
            if (bus.isInCharge()) {
                if (ruinedByStandby || !bus.isTalker()) {
                    return NOT_ADDRESSED;
                }
                bus.releaseAttention();
                if (!bus.isAsserted(EmulatedBusPort.NDAC)) {
                    return NO_LISTENER;
                }
            } else if (!registers.isSystemController() && !bus.isTalker()) {
                return NOT_ADDRESSED;
            }
            stuck = firstWriteTimesOut;
            firstWriteTimesOut = false;
            return NO_ERROR;
        }

        @Override
        OptionalInt advance() {
            if (!stuck) {
                written = write(instruction.payload(), written, eoi);
            }
            return written == instruction.count() ? OptionalInt.of(NO_ERROR) : OptionalInt.empty();
        }

        @Override
        Bytes answer(int error) {
            return error == NO_ERROR && !eoi && hardware.is(UsbPersonality.HS_UNIT_C)
                    ? Bytes.EMPTY
                    : record(instruction.code(), state(), error, littleEndian(written - instruction.count(), 2));
        }
    }

    private final class Read extends Transfer {
        private final Eos eos;
        private Bytes data = Bytes.EMPTY;
        private boolean eoi;
        private boolean deaf;

        Read(EmulatedNiInstruction instruction) {
            super(instruction);
            eos = new Eos(instruction.at(1) << 8 | instruction.at(2));
        }

        @Override
        int begin() {
            hardware.warnIf(instruction.count() > MAX_SAFE_READ, UsbWarning.LONG_READ);
            if (!hardware.require(
                    instruction.at(1) != 0 || instruction.at(2) == 0, "a read had an EOS byte with EOS off")) {
                return BAD_ARGUMENT;
            }
            deaf = registers.isListenOnly() && !addressedSinceRead;
            addressedSinceRead = false;
            if (bus.isInCharge()) {
                if (!bus.isListener()) {
                    return NOT_ADDRESSED;
                } else if (hardware.has(UsbQuirk.NEEDS_STANDBY) && bus.isAsserted(EmulatedBusPort.ATN)) {
                    return ATN_ASSERTED;
                }
                bus.releaseAttention();
            }
            return NO_ERROR;
        }

        @Override
        OptionalInt advance() {
            if (!deaf && bus.mayReceive()) {
                DataChunk chunk = bus.receive(instruction.count() - data.length(), eos);
                data = data.concat(chunk.data());
                eoi = chunk.eoi();
            }
            if (data.length() > MAX_READ_OF_UNIT_B && hardware.is(UsbPersonality.HS_UNIT_B)) {
                hang();
            }
            if (sawEnd() || data.length() == instruction.count()) {
                return OptionalInt.of(NO_ERROR);
            }
            return !bus.isInCharge() && bus.isAsserted(EmulatedBusPort.ATN)
                    ? OptionalInt.of(ATN_ASSERTED)
                    : OptionalInt.empty();
        }

        @Override
        Bytes answer(int error) {
            boolean isShort = instruction.count() <= 15;
            int size = isShort ? 15 : 30;
            int blocks = isShort && error == TIMED_OUT ? 1 : (data.length() + size - 1) / size;
            Bytes padded = data.concat(junk(blocks * size - data.length()));
            var parts = new ArrayList<Bytes>();
            for (int i = 0; i < blocks; i++) {
                parts.add(isShort ? Bytes.of(0x36) : Bytes.of(0x37, 0));
                parts.add(padded.slice(i * size, (i + 1) * size));
            }
            int state = state() | (sawEnd() ? StatusBit.END.mask() : 0);
            parts.add(record(READ_RECORD, state, error, littleEndian(data.length() - instruction.count(), 2)));
            boolean eoiBit = sawEnd() ? eoi : junk(1).at(0) >= 0x80;
            int inLastBlock = blocks == 0 ? junk(1).at(0) : data.length() - (blocks - 1) * size;
            boolean isUnitC = hardware.is(UsbPersonality.HS_UNIT_C);
            parts.add(Bytes.of(eoiBit ? 0xE0 : 0x60, isUnitC && !eoi ? 0xAA : inLastBlock, 0, 0));
            if (isUnitC || hardware.is(UsbPersonality.HS_UNIT_B)) {
                // These units give no answer to the register writes that follow a read.
                instructions.clear();
            }
            return Bytes.join(parts);
        }

        private boolean sawEnd() {
            return eoi || EmulatedBusPort.endsAtEos(data, eos);
        }
    }
}

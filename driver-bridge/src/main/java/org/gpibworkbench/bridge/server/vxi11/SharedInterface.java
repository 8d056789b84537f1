package org.gpibworkbench.bridge.server.vxi11;

import java.util.Collection;
import java.util.List;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;

/**
 * The interface itself, whose transfers go to whichever devices are addressed. Other programs share the board's
 * settings, so its transfers use only calls that do not need a setting changed.
 */
final class SharedInterface implements SharedDevice {
    private static final Result UNDEFINED = Result.failure(ErrorCode.ECAP, "");

    private final Driver driver;
    private final int board;
    private final Collection<SharedInstrument> instruments;

    SharedInterface(Driver driver, int board, Collection<SharedInstrument> instruments) {
        this.driver = driver;
        this.board = board;
        this.instruments = instruments;
    }

    @Override
    public Result write(Bytes data, boolean eoi, GatewayOperation operation) {
        return call(Call.sendDataBytes(board, data, eoi ? EndMode.EOI : EndMode.NONE), operation);
    }

    @Override
    public Result read(int count, Eos eos, Timeout slice, GatewayOperation operation) {
        int termination = eos.equals(Eos.OFF) ? Call.STOP_END : eos.word() & Eos.BYTE;
        return SharedDevice.withoutAmbiguousEnd(call(Call.rcvRespMsg(board, count, termination), operation), eos);
    }

    @Override
    public Result serialPoll(Timeout slice, GatewayOperation operation) {
        return UNDEFINED;
    }

    @Override
    public Result trigger(GatewayOperation operation) {
        return call(Call.triggerList(board, List.of()), operation);
    }

    @Override
    public Result clear(GatewayOperation operation) {
        instruments.forEach(SharedInstrument::discardUnread);
        return call(Call.devClearList(board, List.of()), operation);
    }

    @Override
    public Result remote(GatewayOperation operation) {
        return UNDEFINED;
    }

    @Override
    public Result local(GatewayOperation operation) {
        return UNDEFINED;
    }

    /** Runs a device_docmd command, and returns its reply. Every command except bus status echoes its data. */
    Bytes run(DocmdRequest docmd, GatewayOperation operation) throws Vxi11Exception {
        switch (docmd.command()) {
            case Vxi11.BUS_STATUS -> {
                return docmd.answer(status(docmd.value(Short.BYTES), operation));
            }
            case Vxi11.SEND_COMMAND -> {
                if (!docmd.commandBytes().isEmpty()) {
                    // The command bytes may clear any instrument, or address it for a new message.
                    instruments.forEach(SharedInstrument::discardUnread);
                    succeed(Call.ibcmd(board, docmd.data()), operation);
                }
            }
            case Vxi11.ATN_CONTROL ->
                succeed(docmd.value(Short.BYTES) == 0 ? Call.ibgts(board, false) : Call.ibcac(board, false), operation);
            case Vxi11.REN_CONTROL -> succeed(Call.ibsre(board, docmd.value(Short.BYTES) != 0), operation);
            case Vxi11.PASS_CONTROL -> succeed(Call.passControl(board, docmd.address()), operation);
            case Vxi11.BUS_ADDRESS -> succeed(Call.ibpad(board, docmd.address().primary()), operation);
            case Vxi11.IFC_CONTROL -> succeed(Call.ibsic(board), operation);
            default -> throw Vxi11Exception.notSupported();
        }
        return docmd.data();
    }

    private int status(int selector, GatewayOperation operation) throws Vxi11Exception {
        if (selector == Vxi11.ADDRESS_STATUS) {
            return succeed(Call.ibask(board, Option.PAD), operation).value();
        }
        boolean set = switch (selector) {
            case Vxi11.REN_STATUS -> senses(BusLine.REN, operation);
            case Vxi11.NDAC_STATUS -> senses(BusLine.NDAC, operation);
            case Vxi11.SRQ_STATUS -> isServiceRequested(operation);
            case Vxi11.SYSTEM_CONTROLLER_STATUS ->
                succeed(Call.ibask(board, Option.SC), operation).value() != 0;
            case Vxi11.IN_CHARGE_STATUS -> has(StatusBit.CIC, operation);
            case Vxi11.TALKER_STATUS -> has(StatusBit.TACS, operation);
            case Vxi11.LISTENER_STATUS -> has(StatusBit.LACS, operation);
            default -> throw new Vxi11Exception(Vxi11Error.PARAMETER);
        };
        return set ? 1 : 0;
    }

    /** Includes requests that were already polled, because autopolling releases SRQ before a client could see it. */
    private boolean isServiceRequested(GatewayOperation operation) throws Vxi11Exception {
        return succeed(Call.testSrq(board), operation).value() != 0
                || instruments.stream().anyMatch(instrument -> instrument.awaitsService(operation.cancellation()));
    }

    private boolean senses(BusLine line, GatewayOperation operation) throws Vxi11Exception {
        int lines = succeed(Call.iblines(board), operation).value();
        if (!line.isSensedIn(lines)) {
            throw Vxi11Exception.notSupported();
        }
        return line.isAssertedIn(lines);
    }

    private boolean has(StatusBit bit, GatewayOperation operation) throws Vxi11Exception {
        return succeed(Call.ibwait(board, 0), operation).status().has(bit);
    }

    private Result succeed(Call call, GatewayOperation operation) throws Vxi11Exception {
        return operation.check(call(call, operation));
    }

    private Result call(Call call, GatewayOperation operation) {
        return driver.call(call, operation.cancellation());
    }
}

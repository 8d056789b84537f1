package org.gpibworkbench.bridge.endurance;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** One query, made of NI-488.2 calls as a program makes it. */
record Ni488Query(Driver driver, Resource instrument, Timeout timeout, Cancellation cancellation, EchoRequest echo) {
    private static final int ROOM = 1000;

    void writeAndRead() throws ReportedFailure {
        int device = open();
        try {
            require(Call.ibwrt(device, echo.request()));
            expectReply(Call.ibrd(device, ROOM));
        } finally {
            close(device);
        }
    }

    void writeAndReadAsynchronously() throws ReportedFailure {
        int device = open();
        Call completion = Call.ibwait(device, Status.of(StatusBit.CMPL).word());
        try {
            require(Call.ibwrta(device, echo.request()));
            require(completion);
            require(Call.ibrda(device, ROOM));
            expectReply(completion);
        } finally {
            close(device);
        }
    }

    void sendAndReceive() throws ReportedFailure {
        require(Call.send(board(), instrument.address(), echo.request(), EndMode.EOI));
        expectReply(Call.receive(board(), instrument.address(), ROOM, Call.STOP_END));
    }

    void probe(Address address) throws ReportedFailure {
        require(Call.ibln(board(), address.primary(), address.sad()));
    }

    private int board() {
        return instrument.bus().number();
    }

    private int open() throws ReportedFailure {
        return require(Call.ibdev(board(), instrument.address(), timeout, true, Eos.OFF))
                .value();
    }

    private void close(int device) {
        driver.call(Call.ibonl(device, false), new Cancellation());
    }

    private void expectReply(Call read) throws ReportedFailure {
        Result result = driver.call(read, cancellation);
        EchoRequest.check(result.data(), echo.reply(), result.failed());
        succeeded(read, result);
    }

    private Result require(Call call) throws ReportedFailure {
        return succeeded(call, driver.call(call, cancellation));
    }

    private static Result succeeded(Call call, Result result) throws ReportedFailure {
        if (result.failed()) {
            throw new ReportedFailure(call, result);
        }
        return result;
    }
}

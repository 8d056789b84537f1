package org.gpibworkbench.bridge.backend.ni488;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/** Implements the calls that linux-gpib 4.3.7 gets wrong by combining calls that it gets right. */
final class LinuxGpibSubstitutes {
    private final LibraryDialect library;
    /** The status bytes that a wait has fetched and {@code ibrsp} has not, by descriptor. */
    private final Map<Integer, Integer> requests = new HashMap<>();

    LinuxGpibSubstitutes(LibraryDialect library) {
        this.library = library;
    }

    /** Clears devices. The linux-gpib function for this never sets ERR. */
    Result clear(int board, List<Address> devices) {
        if (devices.isEmpty()) {
            return library.run(Call.ibcmd(board, Bytes.of(BusCommand.DCL)));
        }
        Result addressed = library.run(Call.sendSetup(board, devices));
        return addressed.failed() ? addressed : library.run(Call.ibcmd(board, Bytes.of(BusCommand.SDC)));
    }

    /** Passes control. The linux-gpib function for this reports success without having sent TCT. */
    Result passControl(int board, Address device) {
        Result addressed = library.run(Call.receiveSetup(board, device));
        return addressed.failed() ? addressed : library.run(Call.ibcmd(board, Bytes.of(BusCommand.TCT)));
    }

    Result passControl(int board, int device) {
        Result pad = library.run(Call.ibask(device, Option.PAD));
        Result sad = pad.failed() ? pad : library.run(Call.ibask(device, Option.SAD));
        return sad.failed() ? sad : passControl(board, Address.ofPadSad(pad.value(), sad.value()));
    }

    /** Waits for RQS. linux-gpib sets RQS only while autopolling is on, and it is off by default. */
    Result awaitRequest(int board, Call ibwait) {
        int device = ibwait.handle();
        Result status = library.run(ibwait);
        if (status.failed() || status.status().has(StatusBit.RQS) || hasRequest(device)) {
            return status;
        }
        Result srq = library.run(Call.testSrq(board));
        if (srq.failed() || srq.value() == 0) {
            return srq.failed() ? srq : status;
        }
        Result polled = library.run(Call.ibrsp(device));
        if (!polled.failed() && (polled.value() & Status.REQUESTS_SERVICE) != 0) {
            requests.put(device, polled.value());
        }
        return polled.failed() && !polled.status().has(StatusBit.TIMO) ? polled : status;
    }

    Result serialPoll(Call ibrsp) {
        Integer statusByte = requests.remove(ibrsp.handle());
        return statusByte == null ? library.run(ibrsp) : Result.success().withValue(statusByte);
    }

    boolean hasRequest(int device) {
        return requests.containsKey(device);
    }

    void forget(int device) {
        requests.remove(device);
    }
}

package org.gpibworkbench.bridge.backend.adapter;

import java.time.Duration;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Reads and writes, under a descriptor's settings for EOI, EOS and addressing. */
final class DataTransfers {
    /** The timeout for unaddressing, which runs even when the transfer's own deadline is over. */
    private static final Duration UNADDRESS_TIMEOUT = Duration.ofSeconds(1);

    private final Adapter adapter;
    private final BusController controller;

    DataTransfers(Adapter adapter, BusController controller) {
        this.adapter = adapter;
        this.controller = controller;
    }

    Result readDevice(DescriptorSettings device, int limit, Deadline deadline) {
        Address address = device.address();
        Source source = chipUnlessReaddressing(device)
                .filter(chip -> chip.canReadFrom(address))
                .<Source>map(chip -> chip::receive)
                .orElseGet(() -> from(address));
        return unaddress(device, read(source, device, limit, device.eos(), deadline));
    }

    Result writeDevice(DescriptorSettings device, Bytes data, Deadline deadline) {
        Address address = device.address();
        Sink sink = chipUnlessReaddressing(device)
                .filter(chip -> chip.canWriteTo(address))
                .<Sink>map(chip -> chip::send)
                .orElseGet(() -> to(address));
        return unaddress(device, write(sink, device, data, deadline));
    }

    /** Reads a byte or more, unless the limit is 0. */
    Result read(Source source, DescriptorSettings descriptor, int limit, Eos eos, Deadline deadline) {
        try {
            Adapter.Received received =
                    limit == 0 ? new Adapter.Received(Bytes.EMPTY, false) : source.read(limit, eos, deadline);
            boolean end = received.end()
                    && (descriptor.isOn(Option.END_BIT_IS_NORMAL)
                            || adapter.chip().orElseThrow().sawEoi());
            return descriptor.transferred(Result.success()
                    .with(StatusBit.END, end)
                    .withCount(received.data().length())
                    .withData(received.data()));
        } catch (AdapterException e) {
            return descriptor.transferred(e.result());
        }
    }

    /** Writes in pieces that end where EOI belongs: at each EOS byte under XEOS, and at the end under EOT. */
    Result write(Sink sink, DescriptorSettings descriptor, Bytes data, Deadline deadline) {
        Eos eos = descriptor.eos();
        int sent = 0;
        try {
            for (Bytes piece : eos.piecesOf(data)) {
                sink.write(piece, descriptor.isOn(Option.EOT) || eos.assertsEoiAfter(piece), deadline);
                sent += piece.length();
            }
            return descriptor.transferred(Result.success().withCount(sent));
        } catch (AdapterException e) {
            return descriptor.transferred(e.withCount(sent + e.result().count()).result());
        }
    }

    Source from(Address device) {
        return (limit, eos, deadline) -> adapter.read(device, limit, eos, deadline);
    }

    Sink to(Address device) {
        return (data, eoi, deadline) -> adapter.write(device, data, eoi, deadline);
    }

    Source fromTalker() throws AdapterException {
        if (!adapter.canListen()) {
            throw AdapterException.unable("read without addressing a device");
        }
        return adapter::listen;
    }

    Sink toListeners() throws AdapterException {
        if (!adapter.canListen()) {
            throw AdapterException.unable("write without addressing a device");
        }
        return adapter::talk;
    }

    /**
     * Returns the chip if addressing may be skipped. An adapter without a chip addresses its device every time,
     * whatever IbcREADDR says.
     */
    private Optional<ControllerChip> chipUnlessReaddressing(DescriptorSettings device) {
        return device.isOn(Option.READDR) ? Optional.empty() : adapter.chip();
    }

    private Result unaddress(DescriptorSettings device, Result transfer) {
        try {
            if (device.isOn(Option.UNADDR)) {
                controller.command(AddressingCommands.NOBODY, Deadline.after(UNADDRESS_TIMEOUT));
            }
            return transfer;
        } catch (AdapterException e) {
            return transfer.failed()
                    ? transfer
                    : e.withCount(transfer.count()).result().withData(transfer.data());
        }
    }

    interface Source {
        Adapter.Received read(int limit, Eos eos, Deadline deadline) throws AdapterException;
    }

    interface Sink {
        void write(Bytes data, boolean eoi, Deadline deadline) throws AdapterException;
    }
}

package org.gpibworkbench.bridge.core.message;

import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * Asks one instrument for its identity.
 *
 * <p>The reply is normally read to EOI. A Prologix or an AR488 reads only up to LF instead, because an unknown
 * instrument may be a meter that talks for ever without EOI, and nothing could then stop the adapter.
 */
public final class IdentityQuery {
    private static final Bytes CR_LF = Bytes.latin1("\r\n");

    private final String name;
    private final Bytes query;
    private final MessageSettings settings;
    private final boolean stopsAtLf;

    public IdentityQuery(Bytes query, InstrumentConfig instrument, InterfaceConfig bus) {
        this.name = instrument.get(Fields.IDENTIFY);
        this.query = query;
        MessageSettings defaults = Identification.settings(instrument, bus.settings());
        stopsAtLf = !InterfaceProvider.of(bus).stopsEndlessTalker()
                && (defaults.eos().word() & Eos.REOS) == 0
                && defaults.silence() == Timeout.NONE;
        settings = stopsAtLf
                ? defaults.with(defaults.timeout(), defaults.termination(), Eos.endingReadsAt('\n'), defaults.count())
                : defaults;
    }

    /** Sends the query and interprets the reply. Throws if it is cancelled. */
    public Identification run(Channel channel) throws GpibException {
        Transfer last = channel.exchange(MessageRequest.query(query), settings);
        if (wasCutAtLf(last) && last.data().toLatin1().isBlank()) {
            // Some replies begin with a line ending.
            last = channel.exchange(MessageRequest.read(), settings);
        }
        if (last.ending() == Transfer.Ending.CANCELLED) {
            throw GpibException.failure(Problems.cancelled());
        }
        Identification identification = Identification.of(name, last);
        boolean followsIeee4882 = identification.identity().isPresent() && name.equalsIgnoreCase("*IDN?");
        if (wasCutAtLf(last) && !last.data().endsWith(CR_LF) && !followsIeee4882) {
            // Some old instruments end with LF CR, and that CR must not be taken for the next reply.
            channel.exchange(
                    MessageRequest.read(),
                    settings.with(Timeout.T100MS, settings.termination(), settings.eos(), settings.count()));
        }
        return identification;
    }

    private boolean wasCutAtLf(Transfer transfer) {
        return stopsAtLf && transfer.ending() == Transfer.Ending.EOS;
    }

    /** Runs a request on the instrument, and returns its last transfer. */
    public interface Channel {
        Transfer exchange(MessageRequest request, MessageSettings settings) throws GpibException;
    }
}

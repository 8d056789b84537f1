package org.gpibworkbench.bridge.backend.simulator.demo;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import org.gpibworkbench.bridge.backend.simulator.scpi.ChoiceSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.CommandSet;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiReply;
import org.gpibworkbench.bridge.gpib.Bytes;

/** How the oscilloscope sends samples: as text in volts, or as unsigned codes that span the screen. */
final class WaveformEncoding {
    private final ChoiceSetting<Format> format = new ChoiceSetting<>(Format.BYTE);
    private final ChoiceSetting<Order> order = new ChoiceSetting<>(Order.MSBFIRST);

    void declare(CommandSet commands) {
        commands.setting("WAVeform:FORMat", format);
        commands.setting("WAVeform:BYTeorder", order);
    }

    Bytes encode(ScopeChannel channel, double[] volts) {
        Format chosen = format.get();
        if (chosen == Format.ASCII) {
            return ScpiReply.numbers(volts).data();
        }
        ByteBuffer codes = ByteBuffer.allocate(volts.length * chosen.bits / Byte.SIZE)
                .order(order.get() == Order.MSBFIRST ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double sample : volts) {
            long steps = Math.round((sample - channel.offset().get()) / step(channel));
            long code = Math.min(chosen.levels() - 1, chosen.levels() / 2 + steps);
            if (chosen == Format.BYTE) {
                codes.put((byte) code);
            } else {
                codes.putShort((short) code);
            }
        }
        return Bytes.wrap(codes.array());
    }

    /**
     * Returns the waveform preamble: the format, type, points and count, followed by the increment, origin and
     * reference of the time axis and then of the voltage axis.
     */
    ScpiReply preamble(ScopeChannel channel, Timebase timebase, int points) {
        return ScpiReply.text(String.format(
                Locale.ROOT,
                "%d,0,%d,1,%s,%s,0,%s,%s,%d",
                format.get().number,
                points,
                ScpiReply.format(timebase.interval(points)),
                ScpiReply.format(timebase.start()),
                ScpiReply.format(step(channel)),
                ScpiReply.format(channel.offset().get()),
                format.get().levels() / 2));
    }

    private double step(ScopeChannel channel) {
        return channel.span() / format.get().levels();
    }

    private enum Format {
        BYTE(0, 8),
        WORD(1, 16),
        ASCII(2, 16);

        private final int number;
        private final int bits;

        Format(int number, int bits) {
            this.number = number;
            this.bits = bits;
        }

        int levels() {
            return 1 << bits;
        }
    }

    private enum Order {
        MSBFIRST,
        LSBFIRST
    }
}

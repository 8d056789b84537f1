package org.gpibworkbench.bridge.testing.vxi11;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.time.Deadline;

/** One command of VXI-11.2 to the interface. */
record Docmd(int command, boolean networkOrder, int size, Bytes data, Consumer<String> violation) {
    static Docmd read(ByteBuffer in, Consumer<String> violation) {
        return new Docmd(in.getInt(), in.getInt() != 0, in.getInt(), Words.opaque(in), violation);
    }

    /** Returns data_out. */
    Bytes run(GatewayBus bus, Deadline deadline) throws Fault {
        switch (command) {
            case 0x020000 -> {
                require(size == 1, "A wrong docmd size");
                require(data.length() <= 128, "More than 128 command bytes");
                bus.command(data, deadline);
            }
            case 0x020001 -> {
                int answer = bus.status(value(2), deadline);
                return networkOrder ? Bytes.of(0, answer) : Bytes.of(answer, 0);
            }
            case 0x020002 -> bus.attention(value(2) != 0);
            case 0x020003 -> bus.remoteEnable(value(2) != 0, deadline);
            case 0x02000A -> bus.moveTo(address(), deadline);
            case 0x020010 -> {
                require(data.isEmpty(), "A wrong docmd size");
                bus.interfaceClear(deadline);
            }
            default -> throw new Fault(Fault.UNSUPPORTED);
        }
        return data;
    }

    private int address() throws Fault {
        int address = value(4);
        require(address >= 0 && address <= 30, "A bus address above 30");
        return address;
    }

    private int value(int width) throws Fault {
        require(size == width && data.length() == width, "A wrong docmd size");
        int value = 0;
        for (int i = 0; i < width; i++) {
            value = value << 8 | data.at(networkOrder ? i : width - 1 - i);
        }
        return value;
    }

    private void require(boolean rule, String breach) throws Fault {
        if (!rule) {
            violation.accept(breach);
            throw new Fault(Fault.PARAMETER);
        }
    }
}

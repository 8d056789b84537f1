package org.gpibworkbench.bridge.simulator.scpi;

import org.gpibworkbench.bridge.gpib.Bytes;

/** The commands that every instrument has: those that IEEE 488.2 demands, {@code *TRG}, the error queue and help. */
final class CommonCommands {
    private static final Quantity MASK = Quantity.count(0, 255, 0);

    private CommonCommands() {}

    static void declare(CommandSet commands, Instrument instrument, StatusModel status) {
        commands.query("*IDN?", request -> Reply.freeText(instrument.identity()));
        commands.command("*RST", request -> {
            commands.resetSettings();
            instrument.reset();
        });
        commands.query("*TST?", request -> Reply.integer(0));
        commands.command("*TRG", request -> instrument.trigger());

        // Each command finishes before the next starts, so there is never anything to wait for.
        commands.command("*OPC", request -> status.signal(StatusModel.OPERATION_COMPLETE));
        commands.query("*OPC?", request -> Reply.integer(1));
        commands.command("*WAI", request -> {});

        commands.command("*CLS", request -> status.clear());
        commands.command("*ESE <mask>", request -> status.enableEvents(mask(request)));
        commands.query("*ESE?", request -> Reply.integer(status.eventEnable()));
        commands.query("*ESR?", request -> Reply.integer(status.takeEvents()));
        commands.command("*SRE <mask>", request -> status.enableService(mask(request)));
        commands.query("*SRE?", request -> Reply.integer(status.serviceEnable()));
        commands.query("*STB?", request -> Reply.integer(status.statusByte()));

        commands.query("SYSTem:ERRor[:NEXT]?", request -> status.takeError().toReply());
        commands.query("SYSTem:VERSion?", request -> Reply.text("1999.0"));
        commands.query("SYSTem:HELP:HEADers?", request -> Reply.block(Bytes.latin1(commands.help())));
        commands.query("HELP?", request -> Reply.freeText(commands.help()));
    }

    private static int mask(Request request) throws ScpiException {
        return (int) request.get(0).number(MASK);
    }
}

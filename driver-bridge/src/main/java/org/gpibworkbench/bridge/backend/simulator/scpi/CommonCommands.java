package org.gpibworkbench.bridge.backend.simulator.scpi;

import org.gpibworkbench.bridge.gpib.Bytes;

/** The commands that every instrument has: those that IEEE 488.2 demands, {@code *TRG}, the error queue and help. */
final class CommonCommands {
    private static final NumericRange MASK = NumericRange.count(0, 255, 0);

    private CommonCommands() {}

    static void declare(CommandSet commands, ScpiInstrument instrument, StatusModel status) {
        commands.query("*IDN?", request -> ScpiReply.freeText(instrument.identity()));
        commands.command("*RST", request -> {
            commands.resetSettings();
            instrument.reset();
        });
        commands.query("*TST?", request -> ScpiReply.integer(0));
        commands.command("*TRG", request -> instrument.trigger());

        // Each command finishes before the next starts, so there is never anything to wait for.
        commands.command("*OPC", request -> status.signal(StatusModel.OPERATION_COMPLETE));
        commands.query("*OPC?", request -> ScpiReply.integer(1));
        commands.command("*WAI", request -> {});

        commands.command("*CLS", request -> status.clear());
        commands.command("*ESE <mask>", request -> status.enableEvents(mask(request)));
        commands.query("*ESE?", request -> ScpiReply.integer(status.eventEnable()));
        commands.query("*ESR?", request -> ScpiReply.integer(status.takeEvents()));
        commands.command("*SRE <mask>", request -> status.enableService(mask(request)));
        commands.query("*SRE?", request -> ScpiReply.integer(status.serviceEnable()));
        commands.query("*STB?", request -> ScpiReply.integer(status.statusByte()));

        commands.query("SYSTem:ERRor[:NEXT]?", request -> status.takeError().toReply());
        commands.query("SYSTem:VERSion?", request -> ScpiReply.text("1999.0"));
        commands.query("SYSTem:HELP:HEADers?", request -> ScpiReply.block(Bytes.latin1(commands.help())));
        commands.query("HELP?", request -> ScpiReply.freeText(commands.help()));
    }

    private static int mask(ScpiArguments request) throws ScpiException {
        return (int) request.get(0).number(MASK);
    }
}

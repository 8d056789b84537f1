package org.gpibworkbench.bridge.backend.simulator.scpi;

import org.gpibworkbench.bridge.gpib.Bytes;

/** The commands that every instrument has: those that IEEE 488.2 requires, {@code *TRG}, the error queue and help. */
final class CommonCommands {
    private static final NumericRange MASK = NumericRange.count(0, 255, 0);

    private CommonCommands() {}

    static void declare(CommandSet commands, ScpiInstrument instrument, StatusModel status) {
        commands.query("*IDN?", arguments -> ScpiReply.freeText(instrument.identity()));
        commands.command("*RST", arguments -> {
            commands.resetSettings();
            instrument.reset();
        });
        commands.query("*TST?", arguments -> ScpiReply.integer(0));
        commands.command("*TRG", arguments -> instrument.trigger());

        // Each command finishes before the next starts, so there is never anything to wait for.
        commands.command("*OPC", arguments -> status.signal(StatusModel.OPERATION_COMPLETE));
        commands.query("*OPC?", arguments -> ScpiReply.integer(1));
        commands.command("*WAI", arguments -> {});

        commands.command("*CLS", arguments -> status.clear());
        commands.command("*ESE <mask>", arguments -> status.enableEvents(mask(arguments)));
        commands.query("*ESE?", arguments -> ScpiReply.integer(status.eventEnable()));
        commands.query("*ESR?", arguments -> ScpiReply.integer(status.takeEvents()));
        commands.command("*SRE <mask>", arguments -> status.enableService(mask(arguments)));
        commands.query("*SRE?", arguments -> ScpiReply.integer(status.serviceEnable()));
        commands.query("*STB?", arguments -> ScpiReply.integer(status.statusByte()));

        commands.query("SYSTem:ERRor[:NEXT]?", arguments -> status.takeError().toReply());
        commands.query("SYSTem:VERSion?", arguments -> ScpiReply.text("1999.0"));
        commands.query("SYSTem:HELP:HEADers?", arguments -> ScpiReply.block(Bytes.latin1(commands.help())));
        commands.query("HELP?", arguments -> ScpiReply.freeText(commands.help()));
    }

    private static int mask(ScpiArguments arguments) throws ScpiException {
        return (int) arguments.get(0).number(MASK);
    }
}

package org.gpibworkbench.measure;

/**
 * Keeps the real window busy until it is ended. It takes 50 live readings a second from the demo bench, and plots and
 * logs them, while Spy records their calls. The two pages are shown in turn, for a minute each.
 */
public final class WindowUnderLoad {
    private static final int MINUTE_MILLIS = 60_000;

    private WindowUnderLoad() {}

    /** Takes a configuration file and the CSV file to log to. */
    public static void main(String[] arguments) {
        ScriptedWindow.run(arguments[0], window -> {
            window.select("Spy");
            window.press("Start");
            window.select("Live readings");
            window.type("#channelInstrument", "GPIB99::22");
            window.type("#channelQuery", "MEAS:VOLT?");
            window.press("Add");
            window.type("#interval", "20 ms");
            window.type("#logFile", arguments[1]);
            window.press("Start");
            while (true) {
                ScriptedWindow.pause(MINUTE_MILLIS);
                window.select("Spy");
                window.await("ibwrt");
                ScriptedWindow.pause(MINUTE_MILLIS);
                window.select("Live readings");
            }
        });
    }
}

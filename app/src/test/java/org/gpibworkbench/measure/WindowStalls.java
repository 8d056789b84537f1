package org.gpibworkbench.measure;

import static org.gpibworkbench.measure.ScriptedWindow.act;
import static org.gpibworkbench.measure.ScriptedWindow.onWindow;
import static org.gpibworkbench.measure.ScriptedWindow.pause;

import java.util.concurrent.atomic.AtomicLong;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollBar;
import org.gpibworkbench.bridge.driver.Driver;

/**
 * Puts the real window under each load, and prints the longest that a task then waited for its thread. Each view is
 * opened before its load is timed. GPIB0 has the blocks, and GPIB1 the five instruments.
 */
public final class WindowStalls {
    private static final int BEAT_MILLIS = 2;

    private final AtomicLong longest = new AtomicLong();
    private final ScriptedWindow window;

    private WindowStalls(ScriptedWindow window) {
        this.window = window;
    }

    /** Takes a configuration file. */
    public static void main(String[] arguments) {
        ScriptedWindow.run(arguments[0], window -> new WindowStalls(window).run());
    }

    private void run() {
        var heart = new Thread(this::beat);
        heart.setDaemon(true);
        heart.start();

        window.select("GPIB1");
        time("scan and identify", () -> {
            window.press("Scan");
            window.await("DM-5");
        });
        openInstrument("22");
        time("1,000 queries", () -> {
            act(() -> ((MenuButton) window.shown("#more"))
                    .getItems().stream()
                            .filter(item -> "Benchmark This Query".equals(item.getText()))
                            .forEach(MenuItem::fire));
            window.await(" requests/s");
        });
        openInstrument("10");
        time("a 32 MB block, plotted", () -> {
            window.press("Query");
            window.await("32000000 points");
        });
        window.select("Spy");
        window.press("Start");
        time("a million calls into Spy", () -> {
            try (Driver driver = window.workbench.driver()) {
                TraceCost.queries(driver, 1_000_000);
            }
            window.await("1,000,000 calls");
        });
        time("scrolling through them", () -> {
            var bar = (ScrollBar) onWindow(() -> window.shown("#callScroll"));
            for (int step = 0; step < 100; step++) {
                act(() -> bar.setValue(bar.getValue() - 9_000));
                pause(20);
            }
        });
        time("filtering them", () -> {
            window.type("#filterText", "ibwrt");
            window.await("500,000");
        });
    }

    private void time(String load, Runnable work) {
        pause(1500);
        longest.set(0);
        work.run();
        pause(1000);
        System.out.println(load + "\t" + longest.get() / 1e6);
    }

    private void beat() {
        while (true) {
            long posted = System.nanoTime();
            act(() -> longest.accumulateAndGet(System.nanoTime() - posted, Math::max));
            pause(BEAT_MILLIS);
        }
    }

    private void openInstrument(String address) {
        window.select("GPIB0");
        window.type("#address", address);
        act(() -> ((ButtonBase) window.shown("#open")).fire());
        window.await("Read until");
    }
}

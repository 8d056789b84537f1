package org.gpibworkbench.app.plot;

import static javafx.scene.input.ScrollEvent.HorizontalTextScrollUnits.NONE;
import static javafx.scene.input.ScrollEvent.VerticalTextScrollUnits.LINES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.ScrollEvent;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import org.gpibworkbench.app.ui.Theme;
import org.junit.jupiter.api.Test;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

class PlotViewTest extends ApplicationTest {
    private PlotView plot;

    @Override
    public void start(Stage stage) {
        Theme.use(false);
        plot = new PlotView();
        stage.setScene(new Scene(plot, 700, 400));
        stage.show();
    }

    @Test
    void showsOneSpikeIn32MillionPointsWithoutReadingThemOnTheWindowsThread() throws TimeoutException {
        var readByWindow = new AtomicBoolean();
        show(new Formula("Trace", 32_000_000, i -> {
            if (i % 1024 == 0 && Platform.isFxApplicationThread()) {
                readByWindow.set(true);
            }
            return i == 20_000_001 ? 700 : 0;
        }));

        until(() -> ticks().contains("700"));
        assertThat(readByWindow).isFalse();
    }

    @Test
    void zoomsPansAndComesBack() throws TimeoutException {
        show(new Formula("Ramp", 1001, i -> -i - 5000));
        until(() -> ticks().contains("1000"));

        turnWheel(6);
        until(() -> ticks().contains("500") && !ticks().contains("200"));
        doubleClickOn(".crosshair");
        until(() -> ticks().containsAll(List.of("0", "200", "1000")));

        drag(".crosshair").dropBy(-200, 0);
        until(() -> ticks().contains("1200"));
        type(KeyCode.HOME, KeyCode.LEFT, KeyCode.LEFT, KeyCode.LEFT);
        until(() -> ticks().contains("-200"));
    }

    @Test
    void readsOutTheNearestPointAndHidesALineOnRequest() throws TimeoutException {
        show(new Formula("Volts", 3, i -> 1.25 * i), new Formula("Ohms", 3, i -> i == 1 ? Double.NaN : 4000));
        until(() -> ticks().contains("4000"));

        moveTo(".crosshair");
        until(() -> lookup(".readout").queryLabeled().getText().equals("Volts: 1.25 at 1\nOhms: no value at 1"));

        clickOn("Ohms");
        until(() -> !ticks().contains("4000") && ticks().contains("2.5"));
    }

    private void show(Series... series) {
        interact(() -> plot.series().setAll(series));
    }

    /** The headless robot's wheel moves one pixel a notch, where a real one moves forty. */
    private void turnWheel(int notches) {
        Node area = lookup(".crosshair").query();
        double pixels = 40.0 * notches;
        interact(() -> area.fireEvent(new ScrollEvent(
                ScrollEvent.SCROLL,
                370,
                200,
                0,
                0,
                false,
                false,
                false,
                false,
                false,
                false,
                0,
                pixels,
                0,
                pixels,
                NONE,
                0,
                LINES,
                notches,
                0,
                null)));
    }

    private List<String> ticks() {
        return lookup(".tick").queryAllAs(Text.class).stream()
                .map(Text::getText)
                .toList();
    }

    private static void until(Callable<Boolean> condition) throws TimeoutException {
        WaitForAsyncUtils.waitFor(
                20, TimeUnit.SECONDS, () -> WaitForAsyncUtils.asyncFx(condition).get());
    }
}

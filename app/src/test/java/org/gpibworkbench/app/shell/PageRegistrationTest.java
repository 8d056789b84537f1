package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.gpibworkbench.app.page.Page;
import org.gpibworkbench.app.page.PageContext;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.HelpTopic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.kordamp.ikonli.feather.Feather;

/** A page that the product has never heard of needs nothing but its place in the list of pages. */
class PageRegistrationTest extends WindowTest {
    private volatile boolean mayClose = true;
    private volatile boolean closed;

    @BeforeEach
    void launchWithMadeUpPage() throws Exception {
        launch(Stream.concat(Pages.ALL.stream(), Stream.<Page.Factory>of(WeatherPage::new))
                .toList());
        awaitNoDriver();
    }

    @Test
    void itIsListedUnderTheTreeWithItsViewAndItsHelp() throws Exception {
        click("Lab weather");

        await("Temperature and humidity");
        Scene scene = await("Sensors on [GPIB99]").getScene();
        assertThat(onFxThread(() -> HelpTopic.current(scene))).isEqualTo("primer");
    }

    @Test
    void itHasAMenuItemAndAShortcut() throws Exception {
        List<MenuItem> items = robot.lookup(".menu-bar").queryAs(MenuBar.class).getMenus().stream()
                .flatMap(menu -> menu.getItems().stream())
                .filter(item -> "Lab weather".equals(item.getText()))
                .toList();

        assertThat(items)
                .extracting(MenuItem::getAccelerator)
                .containsExactly(KeyCombination.valueOf("Shortcut+" + (Pages.ALL.size() + 1)));
        robot.interact(items.get(0)::fire);
        await("Sensors on");
    }

    @Test
    void itCanKeepTheWindowOpenAndIsNotifiedWhenItCloses() {
        Window window = shown("#pinned").getScene().getWindow();
        Runnable requestClose = () -> window.fireEvent(new WindowEvent(window, WindowEvent.WINDOW_CLOSE_REQUEST));

        mayClose = false;
        robot.interact(requestClose);
        assertThat(window.isShowing()).isTrue();
        assertThat(closed).isFalse();

        mayClose = true;
        robot.interact(requestClose);
        assertThat(window.isShowing()).isFalse();
        assertThat(closed).isTrue();
    }

    private final class WeatherPage implements Page {
        private final PageContext context;

        WeatherPage(PageContext context) {
            this.context = context;
        }

        @Override
        public String title() {
            return "Lab weather";
        }

        @Override
        public String description() {
            return "Temperature and humidity";
        }

        @Override
        public Feather icon() {
            return Feather.CLOUD;
        }

        @Override
        public String helpTopic() {
            return "primer";
        }

        @Override
        public Node createView(Desktop desktop) {
            return new Label("Sensors on " + context.interfaceNames());
        }

        @Override
        public void confirmClose(Desktop desktop, Runnable proceed) {
            if (mayClose) {
                proceed.run();
            }
        }

        @Override
        public void close() {
            closed = true;
        }
    }
}

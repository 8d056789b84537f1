import org.jspecify.annotations.NullMarked;

/** The window and gpibctl. The module is open because FXML and picocli fill in private fields by reflection. */
@NullMarked
open module org.gpibworkbench.app {
    requires static org.jspecify;
    requires atlantafx.base;
    requires info.picocli;
    requires javafx.controls;
    requires javafx.fxml;
    requires org.commonmark.ext.gfm.tables;
    requires org.controlsfx.controls;
    requires org.gpibworkbench.bridge;
    requires org.jline.reader;
    requires org.jline.terminal.jni;
    requires org.kordamp.ikonli.feather;
    requires org.kordamp.ikonli.javafx;

    exports org.gpibworkbench.app to
            javafx.graphics;
}

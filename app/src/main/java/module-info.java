import org.jspecify.annotations.NullMarked;

/** The window and gpibctl. */
@NullMarked
module org.gpibworkbench.app {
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

    opens org.gpibworkbench.app.bus to
            javafx.fxml;
    opens org.gpibworkbench.app.cli to
            info.picocli;
    opens org.gpibworkbench.app.communicator to
            javafx.fxml;
    opens org.gpibworkbench.app.doctor to
            javafx.fxml;
    opens org.gpibworkbench.app.explorer to
            javafx.fxml;
    opens org.gpibworkbench.app.help to
            javafx.fxml;
    opens org.gpibworkbench.app.interactive to
            javafx.fxml;
    opens org.gpibworkbench.app.interchange to
            javafx.fxml;
    opens org.gpibworkbench.app.live to
            javafx.fxml;
    opens org.gpibworkbench.app.network to
            javafx.fxml;
    opens org.gpibworkbench.app.plot to
            javafx.fxml;
    opens org.gpibworkbench.app.sample to
            javafx.fxml;
    opens org.gpibworkbench.app.settings to
            javafx.fxml;
    opens org.gpibworkbench.app.reply to
            javafx.fxml;
    opens org.gpibworkbench.app.share to
            javafx.fxml;
    opens org.gpibworkbench.app.spy to
            javafx.fxml;
    opens org.gpibworkbench.app.templates to
            javafx.fxml;
    opens org.gpibworkbench.app.wizard to
            javafx.fxml;
    opens org.gpibworkbench.app.shell to
            javafx.fxml;
    opens org.gpibworkbench.app.ui to
            javafx.fxml;
}

import org.jspecify.annotations.NullMarked;

/**
 * Everything below the user interface. Other programs start from {@link org.gpibworkbench.bridge.api.Gpib}. What is
 * exported to all has to stay compatible for good, so the rest is exported to the application alone.
 */
@NullMarked
@SuppressWarnings("module") // The application is compiled after this module.
module org.gpibworkbench.bridge {
    requires static transitive org.jspecify;
    requires com.fasterxml.jackson.core;
    requires com.fazecast.jSerialComm;
    requires com.sun.jna;
    requires java.xml;
    requires jdk.net;
    requires org.yaml.snakeyaml;

    exports org.gpibworkbench.bridge.api;
    exports org.gpibworkbench.bridge.driver;
    exports org.gpibworkbench.bridge.gpib;
    exports org.gpibworkbench.bridge.backend to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.exchange to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.bench to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.config to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.discovery to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.doctor to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.gpib.support to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.interactive to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.interchange to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.live to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.net to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.reply to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.nativelib to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.readings to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.relay to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.sample to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.standin to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.trace to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.share to
            org.gpibworkbench.app;
}

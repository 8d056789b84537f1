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
    requires java.desktop;
    requires java.xml;
    requires jdk.net;
    requires org.yaml.snakeyaml;

    exports org.gpibworkbench.bridge.api;
    exports org.gpibworkbench.bridge.driver;
    exports org.gpibworkbench.bridge.gpib;
    exports org.gpibworkbench.bridge.backend to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.backend.check to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.backend.discovery to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.backend.listen to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.backend.ni488 to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.config to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.config.gpibconf to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.core to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.core.bus to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.core.ipc to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.core.lock to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.core.message to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.core.trace to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.core.visa to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.format.block to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.format.drawing to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.format.hpgl to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.format.picture to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.format.number to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.gpib.support to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.format.text to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.protocol.visa to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.server.ipc to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.server.shim to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.server.vxi11 to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.tool.benchmark to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.tool.codegen to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.tool.datalog to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.tool.discovery to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.tool.doctor to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.tool.interactive to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.tool.screen to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.util to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.util.io to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.util.log to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.util.net to
            org.gpibworkbench.app;
    exports org.gpibworkbench.bridge.util.time to
            org.gpibworkbench.app;
}

package org.gpibworkbench.bridge.enet;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.portable.AdapterException;

/** The handle through which the box addresses one instrument. */
final class DeviceHandle {
    private final Handle handle;
    private final Address address;
    private DeviceSettings settings;

    DeviceHandle(Handle handle, Address address, DeviceSettings settings) {
        this.handle = handle;
        this.address = address;
        this.settings = settings;
    }

    /** Succeeds whether or not an instrument is there. */
    void open(Model model) throws IOException, AdapterException {
        model.bindDevice(handle, Request.deviceSettings(address, settings));
        handle.markBound();
        // Closing without this uses up one of the box's handles for good.
        handle.sendOnClosing(Request.DEVICE_OFFLINE);
        handle.requireSetUp();
        handle.setUp(Request.DEVICE_ONLINE);
        handle.requireSetUp();
        // One account has this arm service requests. For the others it is a harmless question.
        call(Request.ask(Option.PAD));
    }

    /** Changes the settings in place or, on a box that refuses that, by taking the handle offline for a moment. */
    void change(UnaryOperator<DeviceSettings> change) throws IOException, AdapterException {
        DeviceSettings wanted = change.apply(settings);
        for (Request request : wanted.changesFrom(settings)) {
            if (call(request).failed()) {
                handle.setUp(Request.DEVICE_OFFLINE, Request.deviceSettings(address, wanted), Request.DEVICE_ONLINE);
                handle.requireSetUp();
                break;
            }
        }
        settings = wanted;
    }

    DeviceSettings settings() {
        return settings;
    }

    Channel commands() {
        return handle.commands();
    }

    Reply call(Request request) throws IOException {
        return commands().call(request);
    }

    boolean isIdle() {
        return handle.isIdle();
    }

    void close() {
        handle.close();
    }
}

package org.gpibworkbench.bridge.api;

/**
 * An instrument's answer to its identity query. A field that the instrument leaves out is empty.
 *
 * @param manufacturer the name of the maker
 * @param model the model's name or number
 * @param serialNumber the serial number
 * @param firmware the version of the firmware
 * @param text the whole reply, without its terminator
 */
public record InstrumentIdentity(String manufacturer, String model, String serialNumber, String firmware, String text) {
    /** {@return the whole reply} */
    @Override
    public String toString() {
        return text;
    }
}

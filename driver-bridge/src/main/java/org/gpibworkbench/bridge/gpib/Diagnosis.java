package org.gpibworkbench.bridge.gpib;

import java.util.Locale;

/** The faults that GPIB Workbench can identify. Later releases may add more, so a switch needs a default case. */
public enum Diagnosis {
    BAD_CONFIGURATION("The configuration cannot be read"),
    CONFIGURATION_MISTAKE("The configuration has an unknown key or a suspect value"),

    NO_DRIVER("No driver is installed"),
    WRONG_ARCHITECTURE("The driver is for another architecture"),
    MISSING_DEPENDENCY("The driver lacks a library that it needs"),
    BAD_LIBRARY("The driver's library does not load"),
    SEVERAL_DRIVERS("Several drivers are installed"),
    NO_BOARD("The driver has no such board"),

    NO_GPIB_CONF("There is no gpib.conf"),
    BAD_GPIB_CONF("gpib.conf has an error"),
    NO_FIRMWARE("A USB adapter has no firmware"),
    WRONG_BOARD_TYPE("gpib.conf names another board_type"),
    MODULE_NOT_LOADED("The kernel module is not loaded"),
    NOT_IN_GROUP("You are not in the device's group"),
    NEW_LOGIN_NEEDED("Your new group membership needs a new login"),
    DEVICE_NOT_PERMITTED("Ordinary users have no permission to open the device"),
    GPIB_CONFIG_NOT_RUN("gpib_config has not been run"),
    BOARD_OFFLINE("The board is offline"),

    NAME_NOT_RESOLVED("The name does not resolve"),
    CONNECTION_REFUSED("The connection is refused"),
    NO_ANSWER("The adapter does not answer"),
    WRONG_SERVICE("Another service is using that port"),
    ENET_HUNG("The GPIB-ENET accepts connections but does not respond"),
    ENET_STARTING("The GPIB-ENET may still be starting"),
    ADAPTER_IN_USE("Another program may be using the adapter"),
    PORT_MISSING("The serial port is missing"),
    PORT_BUSY("The serial port is busy"),
    PORT_NOT_PERMITTED("You have no permission to open the serial port"),

    SETTING_REFUSED("The driver refuses a setting"),
    NOT_SYSTEM_CONTROLLER("The interface is not the system controller"),
    NOTHING_POWERED("Nothing on the bus is powered"),
    NDAC_HELD("A device holds NDAC, so every address listens"),
    ADDRESS_SHARED("An instrument may share the board's address"),
    NO_INSTRUMENTS("No instrument answers"),
    INSTRUMENT_MISSING("A saved instrument does not answer"),
    TOO_MANY_DEVICES("The bus has more than 15 devices"),
    CABLING("The bus speed setting conflicts with the cabling rules"),
    SRQ_STUCK("SRQ is stuck"),

    /** A failure that is none of the others. */
    OTHER("Something else went wrong");

    private final String title;

    Diagnosis(String title) {
        this.title = title;
    }

    /** {@return the fault's title for display, as a sentence without its full stop} */
    public String title() {
        return title;
    }

    /** {@return the fault's identifier for scripts, such as {@code no-driver}} */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

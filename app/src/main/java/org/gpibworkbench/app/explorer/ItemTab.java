package org.gpibworkbench.app.explorer;

import org.kordamp.ikonli.feather.Feather;

/** The tabs of an interface and of an instrument. */
public enum ItemTab {
    INSTRUMENTS("Instruments", Feather.LIST),
    BUS("Bus", Feather.GIT_COMMIT),
    INTERACTIVE("Interactive Control", Feather.TERMINAL),
    SHARE("Share", Feather.SHARE_2),
    PLOTTER("Plotter", Feather.PRINTER),
    COMMUNICATOR("Communicator", Feather.MESSAGE_SQUARE),
    SCREEN("Screen", Feather.CAMERA),
    DETAILS("Details", Feather.INFO),
    SETTINGS("Settings", Feather.SETTINGS);

    private final String title;
    private final Feather icon;

    ItemTab(String title, Feather icon) {
        this.title = title;
        this.icon = icon;
    }

    public String title() {
        return title;
    }

    /** The icon of the menu item that opens the tab. */
    public Feather icon() {
        return icon;
    }
}

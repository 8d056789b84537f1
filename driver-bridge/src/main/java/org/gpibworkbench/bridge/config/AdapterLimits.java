package org.gpibworkbench.bridge.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What becomes of an interface's settings on each type of adapter. */
public final class AdapterLimits {
    private AdapterLimits() {}

    /** Which settings other programs will see, in whole sentences. */
    public static String sharing(InterfaceType type) {
        return switch (type) {
            case NATIVE ->
                "Other programs on this machine see the addresses, System controller, bus timing and the REN line, which"
                        + " belong to the board: linux-gpib keeps them until gpib_config runs again. The other settings are"
                        + " GPIB Workbench's own. The driver's saved configuration is never changed.";
            case VXI11 ->
                "The primary address and the REN line belong to the gateway, so its other clients see them. The other"
                        + " settings are GPIB Workbench's own.";
            case ENET100, ENET1000 ->
                "Other programs see none of these settings: the box forgets them when GPIB Workbench disconnects.";
            case PROLOGIX -> "Other programs see none of these settings, and none is saved in the adapter.";
            case SIMULATOR -> "Only programs that go through GPIB Workbench see this bench and its settings.";
        };
    }

    /** What to know before connecting to an adapter of this type on a network, or nothing. */
    public static String caution(InterfaceType type) {
        return switch (type) {
            case ENET100, ENET1000 ->
                "Wait a full minute after switching the box on. Connecting sooner can hang it until its power is cycled.";
            case PROLOGIX ->
                "A GPIB-ETHERNET serves one client: connecting throws out any other program that is using it.";
            default -> "";
        };
    }

    /** The fields that no adapter of this type can honour, each with the reason. */
    static Map<Field<?>, String> unavailable(InterfaceType type) {
        List<Field<?>> neither = List.of(
                Fields.OWN_SECONDARY,
                Fields.SYSTEM_CONTROLLER,
                Fields.AUTOPOLL,
                Fields.TIMING,
                Fields.PARALLEL_POLL,
                Fields.HS488,
                Fields.CIC_PROTOCOL);
        Map<Field<?>, String> reasons = new HashMap<>();
        if (type == InterfaceType.PROLOGIX) {
            neither.forEach(field -> reasons.put(field, "A Prologix or an AR488 has no such setting."));
            reasons.put(Fields.OWN_PRIMARY, "A Prologix or an AR488 has no command to change its own address.");
        } else if (type == InterfaceType.VXI11) {
            neither.forEach(
                    field -> reasons.put(field, "VXI-11 has no call for this. Look in the gateway's own settings."));
        }
        return reasons;
    }
}

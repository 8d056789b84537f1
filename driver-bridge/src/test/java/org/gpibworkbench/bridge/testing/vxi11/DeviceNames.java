package org.gpibworkbench.bridge.testing.vxi11;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.ContractBench;

/** What each personality makes of the name in create_link. */
final class DeviceNames {
    private static final Pattern GATEWAY = Pattern.compile("([a-z]+\\d*)(?:,(\\d{1,3})(?:,(\\d{1,3}))?)?");
    private static final Pattern POE = Pattern.compile("(?:[gh]pib\\d?,?|inst)(\\d{0,3})(?:,\\d+)?");
    private static final Address DEFAULT_INSTRUMENT = Address.of(22);
    private static final Address FIRMWARE = Address.of(1);

    private final Traits traits;
    private final GatewayBus bus;
    /** The PoE adapter's own voice, as the one instrument on a bus of its own. */
    private final GatewayBus inside;

    DeviceNames(Traits traits, SimulatedBus cable) {
        this.traits = traits;
        bus = new GatewayBus(cable, traits);
        var firmware = new SimulatedBus();
        firmware.attach(FIRMWARE, ContractBench.answering(Bytes.latin1("Emulated,PoE GPIB adapter,0,2.2\n"), true));
        inside = new GatewayBus(firmware, traits);
    }

    LinkTarget resolve(String typed) throws Fault {
        String name = typed.toLowerCase(Locale.ROOT);
        return switch (traits.personality()) {
            case STANDARD -> name.equals("inst0") ? at(DEFAULT_INSTRUMENT) : behind("gpib0", name);
            case E5810A, ICS_8065 -> behind("gpib0", name);
            case E2050 -> behind("hpib", name);
            case POE -> behindPoe(name);
            case PYTHON_SERVER -> registered(name, IntStream.of(5, 7, 22));
            case PI_BRIDGE ->
                name.equals("inst0") ? at(DEFAULT_INSTRUMENT) : registered(name, IntStream.rangeClosed(1, 29));
            case ANY_NAME_GATEWAY -> anyName(name);
            case INSTRUMENT -> {
                require(name.equals("inst0"), Fault.NOT_ACCESSIBLE);
                yield at(DEFAULT_INSTRUMENT);
            }
            case CARELESS_INSTRUMENT -> at(DEFAULT_INSTRUMENT);
        };
    }

    private LinkTarget behind(String interfaceName, String name) throws Fault {
        boolean terse = traits.personality() == GatewayPersonality.E5810A;
        Matcher parts = GATEWAY.matcher(name);
        require(parts.matches(), terse ? Fault.NOT_ACCESSIBLE : Fault.SYNTAX);
        require(parts.group(1).equals(interfaceName), Fault.NOT_ACCESSIBLE);
        if (parts.group(2) == null) {
            require(!traits.has(GatewayQuirk.NO_INTERFACE_LINK), Fault.NOT_ACCESSIBLE);
            return new LinkTarget(bus, Optional.empty());
        }
        int primary = Integer.parseInt(parts.group(2));
        int written = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
        int secondary = written >= 96 ? written - 96 : written;
        require(primary <= 30 && secondary <= 30, terse ? Fault.NOT_ACCESSIBLE : Fault.INVALID_ADDRESS);
        return at(parts.group(3) == null ? Address.of(primary) : Address.of(primary, secondary));
    }

    private LinkTarget registered(String name, IntStream primaries) throws Fault {
        return at(Address.of(primaries
                .filter(primary -> name.equals("gpib0," + primary))
                .findFirst()
                .orElseThrow(() -> new Fault(Fault.NOT_ACCESSIBLE))));
    }

    private LinkTarget anyName(String name) {
        try {
            return behind("gpib0", name);
        } catch (Fault noValidAddress) {
            return at(DEFAULT_INSTRUMENT);
        }
    }

    /** A secondary address is ignored, and a name without an address is the adapter itself. */
    private LinkTarget behindPoe(String name) throws Fault {
        Matcher parts = POE.matcher(name);
        require(parts.matches(), Fault.PARAMETER);
        int primary = Integer.parseInt("0" + parts.group(1));
        require(primary <= 30, Fault.PARAMETER);
        return primary == 0 ? new LinkTarget(inside, Optional.of(FIRMWARE)) : at(Address.of(primary));
    }

    /** Whether the PoE adapter answers for this target itself. */
    boolean isFirmware(LinkTarget target) {
        return target.bus().equals(inside);
    }

    private LinkTarget at(Address device) {
        return new LinkTarget(bus, Optional.of(device));
    }

    private static void require(boolean condition, int error) throws Fault {
        if (!condition) {
            throw new Fault(error);
        }
    }
}

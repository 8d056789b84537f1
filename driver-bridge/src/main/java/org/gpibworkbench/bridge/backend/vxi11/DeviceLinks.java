package org.gpibworkbench.bridge.backend.vxi11;

import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gpibworkbench.bridge.backend.vxi11.CoreChannel.DeviceLink;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * A connection's links, by device name. They are reused, because the E5810A and the ICS 8065 eventually hang if links
 * are created and destroyed all the time. Only a few are kept, because all of a gateway's clients share a small number
 * of links.
 */
final class DeviceLinks {
    static final int MAX_LINKS = 8;

    private static final Duration CLOSE_TIMEOUT = Duration.ofMillis(500);

    private final CoreChannel core;
    /** The least recently used comes first. */
    private final Map<String, DeviceLink> open = new LinkedHashMap<>();

    DeviceLinks(CoreChannel core) {
        this.core = core;
    }

    /** Returns the link to this name. It stays valid until another link is requested. */
    DeviceLink to(String name, Deadline deadline) throws IOException {
        DeviceLink link = open.remove(name);
        if (link == null) {
            link = create(name, deadline);
        }
        open.put(name, link);
        return link;
    }

    /**
     * Makes a call on the link to this name. If the gateway no longer knows the link, the call has done nothing, so it
     * is made once more on a new link. Gateways built on python-vxi11-server honour only a connection's newest link.
     */
    <T> T call(String name, Deadline deadline, LinkCall<T> call) throws IOException {
        try {
            return call.on(to(name, deadline));
        } catch (Vxi11Exception e) {
            if (e.error() != Vxi11Error.INVALID_LINK || open.remove(name) == null) {
                throw e;
            }
            return call.on(to(name, deadline));
        }
    }

    /** Makes a call that has no result, repeating it as {@link #call} does. */
    void run(String name, Deadline deadline, LinkAction action) throws IOException {
        call(name, deadline, link -> {
            action.on(link);
            return true;
        });
    }

    /** Returns whether the gateway accepts a link to this name. */
    boolean accepts(String name, Deadline deadline) throws IOException {
        try {
            to(name, deadline);
            return true;
        } catch (Vxi11Exception e) {
            // Each manufacturer's gateway refuses a name with a different error.
            if (e.isTemporary()) {
                throw e;
            }
            return false;
        }
    }

    void destroyAll() {
        Deadline deadline = Deadline.after(CLOSE_TIMEOUT);
        try {
            while (!open.isEmpty()) {
                destroyOldest(deadline);
            }
        } catch (IOException notAnswering) {
            abandonAll();
        }
    }

    /**
     * Destroys every link without waiting for replies. Closing the connection should free the links anyway, but some
     * gateways leak them.
     */
    void abandonAll() {
        try {
            while (!open.isEmpty()) {
                core.abandonLink(removeOldest());
            }
        } catch (IOException gone) {
            open.clear();
        }
    }

    private DeviceLink create(String name, Deadline deadline) throws IOException {
        if (open.size() == MAX_LINKS) {
            destroyOldest(deadline);
        }
        while (true) {
            try {
                DeviceLink link = core.createLink(name, deadline);
                // The PoE adapter has one link per connection and points it at each new name, so the old name would now
                // reach the wrong instrument.
                open.values().removeIf(older -> older.id() == link.id());
                return link;
            } catch (Vxi11Exception e) {
                if (e.error() != Vxi11Error.OUT_OF_RESOURCES || open.isEmpty()) {
                    throw e;
                }
                destroyOldest(deadline);
            }
        }
    }

    private void destroyOldest(Deadline deadline) throws IOException {
        try {
            core.destroyLink(removeOldest(), deadline);
        } catch (Vxi11Exception alreadyGone) {
            // The link is unusable either way.
        }
    }

    private DeviceLink removeOldest() {
        Iterator<DeviceLink> links = open.values().iterator();
        DeviceLink oldest = links.next();
        links.remove();
        return oldest;
    }

    interface LinkCall<T> {
        T on(DeviceLink link) throws IOException;
    }

    interface LinkAction {
        void on(DeviceLink link) throws IOException;
    }
}

package org.gpibworkbench.bridge.core.message;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.util.io.PrivateFolder;
import org.jspecify.annotations.Nullable;

/**
 * The {@link PendingReply} of each instrument on one bus. They are kept in a file that all of the user's processes
 * share, with a fixed place for each address, so that an update is one small write and survives a kill. If the file
 * cannot be used, this process remembers them alone.
 */
public final class PendingReplies implements AutoCloseable {
    /** Each primary address has a place for itself and one for each secondary address. */
    private static final int PLACES_PER_PRIMARY = Address.MAX + 2;

    private final Map<Integer, PendingReply> remembered = new HashMap<>();
    private @Nullable String unopened;
    private @Nullable RandomAccessFile file;

    private PendingReplies(@Nullable String name) {
        this.unopened = name;
    }

    /** Keeps them for this process alone. */
    public static PendingReplies inMemory() {
        return new PendingReplies(null);
    }

    /** Shares them with every process that gives the same key. The file is opened at the first use. */
    public static PendingReplies sharedBy(String key) {
        var checksum = new CRC32();
        checksum.update(key.getBytes(StandardCharsets.UTF_8));
        return new PendingReplies(
                Long.toHexString(checksum.getValue()) + Integer.toHexString(key.hashCode()) + ".replies");
    }

    /** Notes that Device Clear has emptied the instrument's output queue. */
    public synchronized void clear(Address address) {
        clear(place(address));
    }

    /** Notes that Device Clear has emptied every instrument's output queue. */
    public synchronized void clearAll() {
        IntStream.range(0, (Address.MAX + 1) * PLACES_PER_PRIMARY).forEach(this::clear);
    }

    @Override
    public synchronized void close() {
        unopened = null;
        try (RandomAccessFile unused = file) {
            file = null;
        } catch (IOException e) {
            // Every update has been written already.
        }
    }

    synchronized PendingReply get(Address address) {
        return get(place(address));
    }

    synchronized void put(Address address, PendingReply state) {
        put(place(address), state);
    }

    private void clear(int place) {
        PendingReply state = get(place);
        if (state.exists()) {
            put(place, state.settled());
        }
    }

    private PendingReply get(int place) {
        try {
            RandomAccessFile shared = seek(place);
            if (shared != null) {
                byte[] stored = new byte[PendingReply.BYTES];
                return shared.read(stored) == stored.length ? PendingReply.decode(stored) : PendingReply.NONE;
            }
        } catch (IOException unusable) {
            close();
        }
        return remembered.getOrDefault(place, PendingReply.NONE);
    }

    private void put(int place, PendingReply state) {
        remembered.put(place, state);
        try {
            RandomAccessFile shared = seek(place);
            if (shared != null) {
                shared.write(state.encode());
            }
        } catch (IOException unusable) {
            close();
        }
    }

    private @Nullable RandomAccessFile seek(int place) throws IOException {
        if (unopened != null) {
            // Unlike a FileChannel, this stays open when a thread that is using it is interrupted.
            file = new RandomAccessFile(
                    PrivateFolder.ofUser().create().resolve(unopened).toFile(), "rw");
            unopened = null;
        }
        if (file != null) {
            file.seek((long) place * PendingReply.BYTES);
        }
        return file;
    }

    private static int place(Address address) {
        return address.primary() * PLACES_PER_PRIMARY + address.secondary().orElse(-1) + 1;
    }
}

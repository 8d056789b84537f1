package org.gpibworkbench.bridge.core.message;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.util.io.PrivateFolder;
import org.jspecify.annotations.Nullable;

/**
 * Stores the {@link PendingReply} of each instrument on one bus. The records are kept in a file that all of the user's
 * processes share. Each address has a fixed slot, so an update is one small write and survives if the process is
 * killed. If the file cannot be used, the records are kept in this process's memory only.
 */
public final class PendingReplies implements AutoCloseable {
    /** Each primary address has a slot for itself and one for each secondary address. */
    private static final int SLOTS_PER_PRIMARY = Address.MAX + 2;

    private final Map<Integer, PendingReply> remembered = new HashMap<>();
    private @Nullable String unopenedFileName;
    private @Nullable RandomAccessFile file;

    private PendingReplies(@Nullable String name) {
        this.unopenedFileName = name;
    }

    /** Creates a store that only this process uses. */
    public static PendingReplies inMemory() {
        return new PendingReplies(null);
    }

    /** Creates a store that is shared with every process that gives the same key. Its file is opened on first use. */
    public static PendingReplies sharedBy(String key) {
        return new PendingReplies(PrivateFolder.fileName(key, "replies"));
    }

    /** Notes that Device Clear has emptied the instrument's output queue. */
    public synchronized void clear(Address address) {
        clear(slot(address));
    }

    /** Notes that Device Clear has emptied every instrument's output queue. */
    public synchronized void clearAll() {
        IntStream.range(0, (Address.MAX + 1) * SLOTS_PER_PRIMARY).forEach(this::clear);
    }

    @Override
    public synchronized void close() {
        unopenedFileName = null;
        try (RandomAccessFile unused = file) {
            file = null;
        } catch (IOException e) {
            // Every update has been written already.
        }
    }

    synchronized PendingReply get(Address address) {
        return get(slot(address));
    }

    synchronized void put(Address address, PendingReply state) {
        put(slot(address), state);
    }

    private void clear(int slot) {
        PendingReply state = get(slot);
        if (state.exists()) {
            put(slot, state.settled());
        }
    }

    private PendingReply get(int slot) {
        try {
            RandomAccessFile shared = seek(slot);
            if (shared != null) {
                byte[] stored = new byte[PendingReply.BYTES];
                return shared.read(stored) == stored.length ? PendingReply.decode(stored) : PendingReply.NONE;
            }
        } catch (IOException unusable) {
            close();
        }
        return remembered.getOrDefault(slot, PendingReply.NONE);
    }

    private void put(int slot, PendingReply state) {
        remembered.put(slot, state);
        try {
            RandomAccessFile shared = seek(slot);
            if (shared != null) {
                shared.write(state.encode());
            }
        } catch (IOException unusable) {
            close();
        }
    }

    private @Nullable RandomAccessFile seek(int slot) throws IOException {
        if (unopenedFileName != null) {
            // Unlike a FileChannel, this stays open when a thread that is using it is interrupted.
            file = new RandomAccessFile(
                    PrivateFolder.ofUser().create().resolve(unopenedFileName).toFile(), "rw");
            unopenedFileName = null;
        }
        if (file != null) {
            file.seek((long) slot * PendingReply.BYTES);
        }
        return file;
    }

    private static int slot(Address address) {
        return address.primary() * SLOTS_PER_PRIMARY + address.secondary().orElse(-1) + 1;
    }
}

package org.gpibworkbench.bridge.core;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.listen.BoardSnapshot;
import org.gpibworkbench.bridge.core.lock.InterfaceLock;
import org.gpibworkbench.bridge.core.lock.LockTestCache;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.io.AtomicFile;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.io.PrivateFolder;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;

/**
 * The record that an interface is waiting for a plot, with the state that its board had before. It is a file that all of
 * the user's processes share, because linux-gpib keeps a board's address and system control after a process is killed,
 * and so does a window whose board that process had leased.
 *
 * <p>The waiting process also holds the interface's lock. A record without that lock has therefore been abandoned.
 */
final class ListeningRecord {
    /** The errors after which a later attempt to restore the board may succeed. */
    private static final Set<ErrorCode> TEMPORARY =
            EnumSet.of(ErrorCode.EDVR, ErrorCode.ENEB, ErrorCode.ELCK, ErrorCode.EOIP, ErrorCode.EABO);

    private final PrivateFolder folder = PrivateFolder.ofUser();
    private final Optional<InterfaceLock> lock;
    private final Optional<File> file;
    private final LockTestCache lastTest = new LockTestCache();

    /** Creates the record of a bus that no other process can reach, which needs neither a file nor a lock. */
    ListeningRecord() {
        this.lock = Optional.empty();
        this.file = Optional.empty();
    }

    /** Creates a record that is shared with every process that gives the same key. */
    ListeningRecord(String key, InterfaceLock lock) {
        this.lock = Optional.of(lock);
        this.file = Optional.of(
                folder.path().resolve(PrivateFolder.fileName(key, "listening")).toFile());
    }

    /** Returns whether a wait is running or has been abandoned. This costs one system call. */
    boolean exists() {
        return file.isPresent() && file.get().exists();
    }

    /**
     * Returns {@link #exists} for a job that is starting. A recent absence is not tested again, because a wait takes the
     * interface's lock, and so lets that result expire, before it writes the file.
     */
    boolean existsForJob() {
        if (lastTest.isKnownFree()) {
            return false;
        } else if (exists()) {
            return true;
        }
        lastTest.noteFree();
        return false;
    }

    /** Locks the interface against other processes, and stores the board's state. {@link #end} has to follow. */
    void begin(BoardSnapshot before, Cancellation cancellation) throws GpibException {
        if (lock.isEmpty()) {
            return;
        }
        Caller self = Caller.current();
        lock.get()
                .acquire(
                        new Caller("Wait for a Plot in " + self.program(), self.process(), self.thread()),
                        cancellation);
        try {
            folder.create();
            AtomicFile.write(file.orElseThrow().toPath(), before.encode().getBytes(StandardCharsets.US_ASCII));
        } catch (IOException e) {
            // The file is needed only if this process is killed.
            DiagnosticLog.event("The board's state was not stored: %s", FileFailure.reason(e));
        }
    }

    /** Restores the board and unlocks the interface. It returns the call that failed, if any did. */
    Optional<Result> end(BoardSnapshot before, Board board) {
        try {
            return restore(before, board);
        } finally {
            lock.ifPresent(InterfaceLock::release);
        }
    }

    /** Throws with ELCK if another process is still waiting. */
    void requireAbandoned(long process) throws GpibException {
        if (lock.isPresent()) {
            lock.get().requireAccess(process);
        }
    }

    /** Restores the board from the record, if there is one. The caller must know that it has been abandoned. */
    void recover(Board board) {
        if (!exists() || !folder.isPrivate()) {
            return;
        }
        try {
            String text = Files.readString(file.orElseThrow().toPath(), StandardCharsets.ISO_8859_1);
            DiagnosticLog.event("%s was left listening, and is restored to %s", board.name(), text);
            restore(BoardSnapshot.decode(text), board);
        } catch (IOException e) {
            DiagnosticLog.event("The board's stored state was not read: %s", FileFailure.reason(e));
        }
    }

    private Optional<Result> restore(BoardSnapshot before, Board board) {
        Optional<Result> failure = before.restore(board.uncancellable());
        if (failure.flatMap(Result::error).filter(TEMPORARY::contains).isEmpty()) {
            file.ifPresent(File::delete);
        }
        return failure;
    }
}

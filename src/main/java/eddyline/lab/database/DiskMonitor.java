package eddyline.lab.database;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Tells a full disk from the database's other failures, and knows whether it is still full. */
final class DiskMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(DiskMonitor.class);
    private static final String POSTGRES_DISK_FULL = "53100";

    /** The system's words for a full disk, a spent quota and a limit on a file's size. */
    private static final Pattern NO_SPACE = Pattern.compile("(?i)no space|not enough space|quota exceeded|too large");

    /** A disk with less room than this counts as full. */
    private static final int MIN_FREE_BYTES = 1 << 20;

    /** The disk counts as full for this long after a failed write. Failed saves are retried sooner, and renew it. */
    private static final Duration FAILURE_WINDOW = Duration.ofSeconds(6);

    private final @Nullable Path folder;
    private volatile long refusedNanos = System.nanoTime() - FAILURE_WINDOW.toNanos();
    private volatile boolean wasFull;

    /** The folder is that of the embedded database, or null for a disk that cannot be seen from here. */
    DiskMonitor(@Nullable Path folder) {
        this.folder = folder;
    }

    /** Whether this failure, or one that caused it, is for lack of room. */
    boolean isDiskFullError(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (isOutOfSpace(cause)) {
                refusedNanos = System.nanoTime();
                recordState(true);
                return true;
            }
        }
        return false;
    }

    private boolean isOutOfSpace(Throwable failure) {
        return switch (failure) {
            // SQLite reports some of these as it does any other fault of the disk.
            case SQLiteException refusal ->
                refusal.getResultCode() == SQLiteErrorCode.SQLITE_FULL
                        || ((refusal.getErrorCode() == SQLiteErrorCode.SQLITE_IOERR.code
                                        || refusal.getErrorCode() == SQLiteErrorCode.SQLITE_CANTOPEN.code)
                                && cannotGrow());
            case SQLException refusal -> POSTGRES_DISK_FULL.equals(refusal.getSQLState());
            case IOException refusal -> saysNoSpace(refusal);
            default -> false;
        };
    }

    boolean isFull() {
        if (System.nanoTime() - refusedNanos < FAILURE_WINDOW.toNanos()) {
            return true;
        }
        recordState(folder != null && (wasFull || folder.toFile().getUsableSpace() < MIN_FREE_BYTES) && cannotGrow());
        return wasFull;
    }

    /** Logs a full disk once, however many writes fail. */
    private synchronized void recordState(boolean isFull) {
        if (isFull && !wasFull) {
            LOG.error(
                    "The disk that holds {} is full. Nothing new is stored until there is room.",
                    folder == null ? "PostgreSQL's data" : folder);
        }
        wasFull = isFull;
    }

    /** Tests by writing, since free space ignores quotas. The test file is sparse up to the database's size. */
    private synchronized boolean cannotGrow() {
        if (folder == null) {
            return false;
        }
        long end = Math.max(
                folder.resolve(SqliteFile.NAME).toFile().length(),
                folder.resolve(SqliteFile.NAME + "-wal").toFile().length());
        try (FileChannel trial = FileChannel.open(
                folder.resolve("eddyline.trial"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            for (ByteBuffer bytes = ByteBuffer.allocate(MIN_FREE_BYTES); bytes.hasRemaining(); ) {
                trial.write(bytes, end + bytes.position());
            }
            return false;
        } catch (IOException failure) {
            return saysNoSpace(failure);
        }
    }

    private static boolean saysNoSpace(IOException failure) {
        return NO_SPACE.matcher(failure.toString()).find();
    }
}

package eddyline.lab.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/** Keeps other processes out of a data folder. The system releases it, however this process ends. */
final class FolderLock implements AutoCloseable {
    private static final String FILE = "eddyline.lock";

    /** Holders in one process share a channel, since closing any channel on a file releases its locks. */
    private static final Map<Path, FolderLock> HELD = new HashMap<>();

    private final Path folder;
    private final FileChannel channel;
    private int holders;

    private FolderLock(Path folder, FileChannel channel) {
        this.folder = folder;
        this.channel = channel;
    }

    /** Throws a {@link SettingException} if another process has it. Close it once for each call. */
    static FolderLock take(Path folder) throws IOException {
        Path real = folder.toRealPath();
        synchronized (HELD) {
            FolderLock lock = HELD.get(real);
            if (lock == null) {
                lock = new FolderLock(real, lockedChannel(folder));
                HELD.put(real, lock);
            }
            lock.holders++;
            return lock;
        }
    }

    private static FileChannel lockedChannel(Path folder) throws IOException {
        FileChannel channel =
                FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() == null) {
                throw inUse(folder);
            }
            return channel;
        } catch (IOException | SettingException failure) {
            channel.close();
            throw failure;
        }
    }

    static SettingException inUse(Path folder) {
        return new SettingException(
                "A server is using " + folder + ". Stop it first, or choose another folder with --data.");
    }

    /** Whether this process holds it only once. */
    boolean isSole() {
        synchronized (HELD) {
            return holders == 1;
        }
    }

    @Override
    public void close() {
        synchronized (HELD) {
            if (--holders == 0) {
                HELD.remove(folder);
                try {
                    channel.close();
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
        }
    }
}

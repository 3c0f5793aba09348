package eddyline.lab.database;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.FileSystemUtils;
import org.sqlite.SQLiteConfig;

/**
 * Restores the database from a backup that was unpacked in the data folder, or from an earlier version's H2 file. No
 * database is deleted. The source file is renamed last, so an interrupted start simply begins again.
 */
final class Restore {
    /** Not the live file's name: unpacked over that, it would be mixed with the log of a server that was killed. */
    static final String BACKUP = "eddyline-backup.sqlite";

    static final String H2 = "eddyline.mv.db";

    private static final Logger LOG = LoggerFactory.getLogger(Restore.class);
    private static final String SCRATCH = "eddyline.importing";

    /** What SQLite adds to a database's name for its files. */
    private static final List<String> SUFFIXES = List.of("-wal", "-shm", "-journal", "");

    private final Path folder;
    private final Path live;

    /** The caller holds the folder's lock, and nothing has the database open. */
    Restore(Path folder) {
        this.folder = folder;
        live = folder.resolve(SqliteFile.NAME);
    }

    /** Whether the folder holds a lab in any form. */
    static boolean hasLabIn(Path folder) {
        return Stream.of(SqliteFile.NAME, BACKUP, H2).map(folder::resolve).anyMatch(Files::exists);
    }

    void run() throws IOException, SQLException {
        Path scratch = folder.resolve(SCRATCH);
        FileSystemUtils.deleteRecursively(scratch);
        if (Files.exists(folder.resolve(H2))) {
            try {
                SqliteFile.createPrivately(scratch);
                importH2(folder.resolve(H2), scratch);
            } finally {
                FileSystemUtils.deleteRecursively(scratch);
            }
        }
        Path backup = folder.resolve(BACKUP);
        if (Files.exists(backup)) {
            requireIntact(backup);
            install(backup);
            LOG.info("The lab was restored from {}.", backup);
        }
    }

    private void importH2(Path h2, Path scratch) throws IOException, SQLException {
        try (FileChannel original = FileChannel.open(h2, StandardOpenOption.READ)) {
            // An earlier version's server locks this file, and not the folder.
            if (original.tryLock(0, Long.MAX_VALUE, true) == null) {
                throw FolderLock.inUse(folder);
            }
            LOG.info("Importing {} ({} MB) into SQLite.", h2, original.size() >> 20);
            Path converted = H2Import.convert(h2, original, scratch);
            if (Files.getFileAttributeView(h2, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(converted, permissionsFor(h2));
            }
            // An earlier version that is started here by mistake makes an empty lab, which must not displace this one.
            if (!Files.exists(live) || Schema.hasUserWork(JdbcClient.create(plain(converted)))) {
                install(converted);
            } else {
                LOG.warn("{} holds nobody's work, so the lab stays as it is.", h2);
            }
            Path kept = unusedName(H2 + ".imported");
            rename(h2, kept);
            LOG.info("The H2 file is kept as {}, and is no longer used.", kept);
        }
    }

    /** It is to be as private as the file that it comes from, which may have been read-only. */
    private static Set<PosixFilePermission> permissionsFor(Path h2) throws IOException {
        Set<PosixFilePermission> permissions = new HashSet<>(Files.getPosixFilePermissions(h2));
        permissions.add(PosixFilePermission.OWNER_WRITE);
        return permissions;
    }

    /** Also upgrades it, so that one from a later version is refused before it displaces anything. */
    private void requireIntact(Path backup) {
        String verdict;
        try {
            verdict = JdbcClient.create(plain(backup))
                    .sql("select (select quick_check from pragma_quick_check) from " + Schema.HISTORY + " limit 1")
                    .query(String.class)
                    .single();
        } catch (DataAccessException unreadable) {
            verdict = NestedExceptionUtils.getMostSpecificCause(unreadable).getMessage();
        }
        if (!"ok".equals(verdict)) {
            throw new SettingException(backup + " is not a whole backup: " + verdict
                    + ". Unpack it again, or remove it to go on with the lab as it is.");
        }
        try {
            Schema.SQLITE.migrate(plain(backup));
        } catch (SettingException unusable) {
            throw new SettingException(
                    backup + " cannot be restored. Remove it to go on with the lab as it is. " + unusable.getMessage(),
                    unusable);
        }
    }

    private void install(Path database) throws IOException {
        force(database);
        setLiveAside();
        rename(database, live);
    }

    private void setLiveAside() throws IOException {
        Path kept = unusedName(SqliteFile.NAME + ".replaced");
        if (Files.exists(live)) {
            try {
                // The log is emptied into the file first, as the two cannot be renamed in one step.
                JdbcClient.create(plain(live))
                        .sql("pragma wal_checkpoint(truncate)")
                        .query()
                        .listOfRows();
            } catch (DataAccessException damaged) {
                LOG.warn("{} cannot be read: {}", live, damaged.getMessage());
            }
            LOG.warn("The lab that was here before is kept as {}.", kept);
        }
        for (String suffix : SUFFIXES) {
            Path file = Path.of(live + suffix);
            if (Files.exists(file)) {
                rename(file, Path.of(kept + suffix));
            }
        }
    }

    private Path unusedName(String start) {
        String dated = start + "-" + LocalDate.now(ZoneId.systemDefault());
        Path name = folder.resolve(dated);
        for (int count = 2; Files.exists(name) || Files.exists(Path.of(name + "-wal")); count++) {
            name = folder.resolve(dated + "-" + count);
        }
        return name;
    }

    private static DataSource plain(Path file) {
        return SqliteFile.source(file, new SQLiteConfig());
    }

    /** Each reaches the disk before the next, so that a power cut cannot change their order. */
    private void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        try {
            force(folder);
        } catch (IOException unsupported) {
            LOG.debug("This system cannot sync a folder", unsupported);
        }
    }

    private static void force(Path path) throws IOException {
        try (FileChannel channel =
                FileChannel.open(path, Files.isDirectory(path) ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }
}

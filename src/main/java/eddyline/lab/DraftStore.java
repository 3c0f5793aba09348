package eddyline.lab;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps each user's open case in a file, so that it outlives their session and the server. */
final class DraftStore {
    private static final Logger LOG = LoggerFactory.getLogger(DraftStore.class);

    private final Path folder;

    DraftStore(Path folder) {
        this.folder = folder;
    }

    Optional<String> load(String user) {
        Path file = fileOf(user);
        try {
            return Files.exists(file) ? Optional.of(Files.readString(file)) : Optional.empty();
        } catch (IOException unreadable) {
            LOG.error("Cannot read {}", file, unreadable);
            return Optional.empty();
        }
    }

    /** The file is replaced in one move, so a crash leaves the old text or the new. */
    synchronized void save(String user, String text) throws IOException {
        Files.createDirectories(folder);
        Path partial = Files.write(folder.resolve("saving.tmp"), text.getBytes(StandardCharsets.UTF_8));
        Files.move(partial, fileOf(user), StandardCopyOption.ATOMIC_MOVE);
    }

    /** A user's key is their credential, so it is not written down. */
    private Path fileOf(String user) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(user.getBytes(StandardCharsets.UTF_8));
            return folder.resolve(HexFormat.of().formatHex(hash) + ".yaml");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}

package eddyline.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Ends a command with status 2. The message is all that the user sees. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }

    UsageException(String message, Throwable cause) {
        super(message, cause);
    }

    static UsageException of(Path path, String attempt, IOException failure) {
        String reason = switch (failure) {
            case NoSuchFileException _ -> "no such file or folder. Check the name";
            case AccessDeniedException _ -> "permission denied. Check who may use it";
            case FileAlreadyExistsException _ -> "a file of that name is in the way. Choose another name";
            case FileSystemException other -> other.getReason();
            default -> failure.getMessage();
        };
        return new UsageException(path + ": error: " + attempt + ": " + reason + ".", failure);
    }
}

package eddyline.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.springframework.core.io.ClassPathResource;

/** Reads the text files that are packaged with the program. */
final class Resources {
    private Resources() {}

    static String text(String path) {
        try {
            return new ClassPathResource(path, Resources.class.getClassLoader())
                    .getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }
}

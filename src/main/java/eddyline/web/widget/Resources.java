package eddyline.web.widget;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.springframework.core.io.ClassPathResource;

/** Reads the text files that are packaged with the program. */
public final class Resources {
    private Resources() {}

    public static String text(String path) {
        try {
            return new ClassPathResource(path, Resources.class.getClassLoader())
                    .getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }
}

package eddyline.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.context.ConfigurableApplicationContext;

/** The one server that the tests share, on a free loopback port. It stops with the JVM. */
final class Site {
    static final String HOST = "127.0.0.1";

    private static final ConfigurableApplicationContext CONTEXT = Server.launch(HOST, 0, scratchFolder());

    private Site() {}

    static String address() {
        return "http://" + HOST + ":" + port() + "/";
    }

    static int port() {
        return Integer.parseInt(CONTEXT.getEnvironment().getRequiredProperty("local.server.port"));
    }

    static <T> T bean(Class<T> type) {
        return CONTEXT.getBean(type);
    }

    static Path scratchFolder() {
        try {
            return Files.createTempDirectory(Path.of("target").toAbsolutePath(), "web-test");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

package eddyline.web;

import eddyline.lab.Accounts;
import eddyline.lab.Lab;
import eddyline.lab.Settings;
import eddyline.lab.SolverSession;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.springframework.context.ConfigurableApplicationContext;

/** The one server that the tests share, on a free loopback port. It stops with the JVM. */
final class Site {
    static final String HOST = "127.0.0.1";

    private static final ConfigurableApplicationContext CONTEXT =
            Server.launch(HOST, 0, Settings.read(scratchFolder(), Map.of()));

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

    static <T> T bean(String name, Class<T> type) {
        return CONTEXT.getBean(name, type);
    }

    static SolverSession sessionOf(String cookie) {
        Lab lab = bean(Lab.class);
        return lab.session(lab.accounts().byCookie(cookie).orElseThrow().id());
    }

    static String newToken() {
        Accounts accounts = bean(Lab.class).accounts();
        return accounts.newToken(
                accounts.byCookie(accounts.welcome("test")).orElseThrow().id());
    }

    static String adminKey() throws IOException {
        return Files.readString(bean(Settings.class).data().resolve("admin-key"))
                .strip();
    }

    static Path scratchFolder() {
        try {
            return Files.createTempDirectory(Path.of("target").toAbsolutePath(), "web-test");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

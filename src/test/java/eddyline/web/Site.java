package eddyline.web;

import eddyline.lab.Lab;
import eddyline.lab.account.Accounts;
import eddyline.lab.config.Settings;
import eddyline.lab.session.SolverSession;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.springframework.context.ConfigurableApplicationContext;

/** The one server that the tests share, on a free loopback port. It stops with the JVM. */
public final class Site {
    public static final String HOST = "127.0.0.1";

    private static final ConfigurableApplicationContext CONTEXT =
            Server.launch(HOST, 0, Settings.read(scratchFolder(), Map.of()));

    private Site() {}

    public static String address() {
        return "http://" + HOST + ":" + port() + "/";
    }

    public static int port() {
        return Integer.parseInt(CONTEXT.getEnvironment().getRequiredProperty("local.server.port"));
    }

    public static <T> T bean(Class<T> type) {
        return CONTEXT.getBean(type);
    }

    public static <T> T bean(String name, Class<T> type) {
        return CONTEXT.getBean(name, type);
    }

    public static SolverSession sessionOf(String cookie) {
        Lab lab = bean(Lab.class);
        return lab.session(lab.accounts().byCookie(cookie).orElseThrow().id());
    }

    public static String newToken() {
        Accounts accounts = bean(Lab.class).accounts();
        return accounts.newToken(
                accounts.byCookie(accounts.createVisitor("test")).orElseThrow().id());
    }

    public static String adminKey() throws IOException {
        return Files.readString(bean(Settings.class).data().resolve("admin-key"))
                .strip();
    }

    public static Path scratchFolder() {
        try {
            return Files.createTempDirectory(Path.of("target").toAbsolutePath(), "web-test");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

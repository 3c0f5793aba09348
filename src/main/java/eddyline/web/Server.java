package eddyline.web;

import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.database.SettingException;
import eddyline.model.CaseDocument;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.web.access.ServerAddress;
import eddyline.web.catalog.Gallery;
import eddyline.web.frames.FrameEncoder;
import eddyline.web.frames.FrameRequest;
import java.net.BindException;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.env.MapPropertySource;

/** The web application. */
@SpringBootApplication(proxyBeanMethods = false, exclude = UserDetailsServiceAutoConfiguration.class)
public class Server {
    private static final int WARM_UP_STEPS = 400;

    Server() {}

    /**
     * Serves the page, prints its address, and returns when the server has shut down.
     *
     * @param port 0 for any free one
     * @throws SettingException if it cannot
     */
    public static void start(String host, int port, Settings settings) {
        ConfigurableApplicationContext context = launch(host, port, settings);
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        context.addApplicationListener(event -> {
            if (event instanceof ContextClosedEvent) {
                closed.complete(true);
            }
        });
        System.out.println("Eddyline is at " + address(host, context) + " (Ctrl+C stops it)");
        boolean isGuarded = settings.has(Setting.CLASS_CODE) || settings.has(Setting.OIDC_ISSUER);
        if (!isGuarded && (settings.has(Setting.URL) || !host.matches("localhost|127\\..*|::1"))) {
            System.err.println(
                    "Anyone who can reach it may run cases on it. The setting class-code keeps it to a class.");
        }
        Thread.ofPlatform().name("warm-up").daemon().start(Server::warmUp);
        closed.join();
    }

    /** Has the JIT compile the solver while the browser opens, so that the first Run is as quick as the second. */
    private static void warmUp() {
        Simulation simulation =
                Simulations.start(CaseDocument.parse(Gallery.firstCase()).toCase());
        FrameRequest.Window all = new FrameRequest.Window(0, 1, 1000);
        for (int step = 0; step < WARM_UP_STEPS; step++) {
            simulation.step();
            if (step % 10 == 0) {
                var _ = simulation.summary();
                var _ = FrameEncoder.encode(
                        simulation.snapshot(), new FrameRequest("omega", all, all, false, true, null), true, 1);
            }
        }
    }

    public static ConfigurableApplicationContext launch(String host, int port, Settings settings) {
        HeapSizing.reserveHeadroom();
        ServerAddress address = new ServerAddress(settings);
        Map<String, Object> properties = new HashMap<>(Map.of("server.address", host, "server.port", port));
        if (address.isGiven()) {
            properties.put("server.servlet.context-path", address.path());
            properties.put("server.servlet.session.cookie.secure", address.isSecure());
        }
        SpringApplication application = new SpringApplication(Server.class);
        application.addInitializers(context -> {
            context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("serve", properties));
            context.getBeanFactory().registerSingleton("settings", settings);
            context.getBeanFactory().registerSingleton("address", address);
        });
        try {
            return application.run();
        } catch (RuntimeException failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof SettingException refusal) {
                    throw refusal;
                }
                if (cause instanceof BindException || cause instanceof UnknownHostException) {
                    throw new SettingException(
                            "Cannot serve on %s, port %d: %s. Choose another with --port or --host."
                                    .formatted(host, port, cause.getMessage()),
                            failure);
                }
            }
            throw failure;
        }
    }

    public static String address(String host, ConfigurableApplicationContext context) {
        String name = host.matches("127\\.0\\.0\\.1|0\\.0\\.0\\.0")
                ? "localhost"
                : host.contains(":") ? "[" + host + "]" : host;
        return "http://" + name + ":" + context.getEnvironment().getProperty("local.server.port")
                + context.getBean(ServerAddress.class).path();
    }
}

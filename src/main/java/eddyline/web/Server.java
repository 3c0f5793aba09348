package eddyline.web;

import eddyline.model.CaseDocument;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import java.net.BindException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.MapPropertySource;

/** The web application. */
@SpringBootApplication(proxyBeanMethods = false)
public class Server {
    private static final int WARM_UP_STEPS = 400;

    Server() {}

    /**
     * Serves the page, prints its address, and returns when the server has shut down.
     *
     * @param port 0 for any free one
     * @param data the folder that keeps users' cases
     * @throws IllegalArgumentException with a message for the user, if the address cannot be served
     */
    public static void start(String host, int port, Path data) {
        ConfigurableApplicationContext context = launch(host, port, data);
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        context.addApplicationListener(event -> {
            if (event instanceof ContextClosedEvent) {
                closed.complete(true);
            }
        });
        System.out.println("Eddyline is at " + address(host, context) + " (Ctrl+C stops it)");
        Thread.ofPlatform().name("warm-up").daemon().start(Server::warmUp);
        closed.join();
    }

    /** Has the JIT compile the solver while the browser opens, so that the first Run is as quick as the second. */
    private static void warmUp() {
        Simulation simulation =
                Simulations.start(CaseDocument.parse(Gallery.firstCase()).toCase());
        FrameWish.Window all = new FrameWish.Window(0, 1, 1000);
        for (int step = 0; step < WARM_UP_STEPS; step++) {
            simulation.step();
            if (step % 10 == 0) {
                var _ = simulation.summary();
                var _ = FrameEncoder.encode(
                        simulation.snapshot(), new FrameWish("omega", all, all, false, true, null), true, 1);
            }
        }
    }

    static ConfigurableApplicationContext launch(String host, int port, Path data) {
        Map<String, Object> settings =
                Map.of("server.address", host, "server.port", port, "eddyline.data", data.toString());
        SpringApplication application = new SpringApplication(Server.class);
        application.addInitializers(context ->
                context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("serve", settings)));
        try {
            return application.run();
        } catch (RuntimeException failure) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
            if (cause instanceof BindException || cause instanceof UnknownHostException) {
                throw new IllegalArgumentException(
                        "Cannot serve on %s, port %d: %s. Choose another with --port or --host."
                                .formatted(host, port, cause.getMessage()),
                        failure);
            }
            throw failure;
        }
    }

    static String address(String host, ConfigurableApplicationContext context) {
        String name = host.equals("127.0.0.1") ? "localhost" : host.contains(":") ? "[" + host + "]" : host;
        return "http://" + name + ":" + context.getEnvironment().getProperty("local.server.port");
    }
}

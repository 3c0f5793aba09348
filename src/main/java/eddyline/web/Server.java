package eddyline.web;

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
        closed.join();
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

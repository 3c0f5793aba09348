package eddyline.web;

import com.sun.net.httpserver.HttpServer;
import eddyline.lab.Lab;
import eddyline.lab.config.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.springframework.context.ConfigurableApplicationContext;

/** A server with settings of its own, on the same host as the {@link Site}. */
public final class OwnServer implements AutoCloseable {
    public final Lab lab;
    public final String address;
    private final ConfigurableApplicationContext context;

    public OwnServer(Map<String, String> environment) {
        context = Server.launch(Site.HOST, 0, Settings.read(Site.scratchFolder(), environment));
        lab = context.getBean(Lab.class);
        address = "http://" + Site.HOST + ":" + context.getEnvironment().getProperty("local.server.port") + "/";
    }

    /** Shows one of its pages in a frame of another site, which another name for this machine makes it. */
    public void showInFrame(Browser browser, String path) throws IOException {
        HttpServer course = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        course.createContext("/", exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody()
                    .write("<link rel=icon href='data:,'><iframe width=600 height=400 src='%s'></iframe>"
                            .formatted(address + path)
                            .getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        course.start();
        try {
            browser.driver.get("http://localhost:" + course.getAddress().getPort() + "/");
            browser.driver.switchTo().frame(0);
        } finally {
            course.stop(0);
        }
    }

    @Override
    public void close() {
        context.close();
    }
}

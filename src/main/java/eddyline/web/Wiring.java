package eddyline.web;

import eddyline.lab.Lab;
import eddyline.lab.Quota;
import java.nio.file.Path;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.socket.config.annotation.EnableWebSocket;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.server.support.DefaultHandshakeHandler;

/** Joins the lab to the web server. */
@Configuration(proxyBeanMethods = false)
@EnableWebSocket
class Wiring {
    @Bean
    Lab lab(@Value("${eddyline.data}") String data) {
        return new Lab(Path.of(data), Quota.standard(), Gallery.firstCase());
    }

    /** No origin is listed as allowed, so Spring admits only the page's own. */
    @Bean
    WebSocketConfigurer frameSocket(Lab lab) {
        return registry -> registry.addHandler(new FrameSocket(lab), "/frames")
                .setHandshakeHandler(new DefaultHandshakeHandler(new UncompressedUpgrade()))
                .addInterceptors(new FrameSocket.OwnSessionOnly());
    }
}

package eddyline.web;

import ch.qos.logback.classic.LoggerContext;
import eddyline.lab.Lab;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.web.catalog.Gallery;
import eddyline.web.frames.FramePolling;
import eddyline.web.frames.FrameSocket;
import eddyline.web.frames.FrameTickets;
import eddyline.web.frames.UncompressedUpgrade;
import eddyline.web.page.OpenTabs;
import eddyline.web.page.PushFallback;
import jakarta.annotation.PostConstruct;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.socket.config.annotation.EnableWebSocket;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.server.support.DefaultHandshakeHandler;

/** Joins the lab to the web server. */
@Configuration(proxyBeanMethods = false)
@EnableWebSocket
class WebConfiguration {
    @Bean
    Lab lab(Settings settings) {
        return new Lab(settings, Gallery.firstCase());
    }

    /** Spring resets the log as it starts, so a filter can only be added afterwards. */
    @PostConstruct
    void filterLog() {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext log) {
            log.addTurboFilter(new ClosedTabFilter());
        }
    }

    @Bean
    OpenTabs tabs(Lab lab) {
        OpenTabs tabs = new OpenTabs(lab.settings().count(Setting.TABS));
        lab.userData().onDeletion(tabs::endAllOfDeleted);
        return tabs;
    }

    @Bean
    PushFallback pushFallback() {
        return new PushFallback();
    }

    @Bean
    FrameTickets frameTickets(Lab lab) {
        return new FrameTickets(lab);
    }

    @Bean
    FramePolling framePolling(FrameTickets tickets) {
        return new FramePolling(tickets);
    }

    /** At the WebSocket's path, so that AccessFilter applies the same rules. */
    @Bean
    RouterFunction<ServerResponse> frameRoutes(FramePolling polling) {
        return RouterFunctions.route()
                .POST("/frames", polling::poll)
                .DELETE("/frames", polling::disconnect)
                .build();
    }

    /** AccessFilter has already refused foreign origins, and unlike Spring it knows the address behind a proxy. */
    @Bean
    WebSocketConfigurer frameSocket(FrameTickets tickets) {
        FrameSocket frames = new FrameSocket(tickets);
        return registry -> registry.addHandler(frames, "/frames")
                .setAllowedOrigins("*")
                .setHandshakeHandler(new DefaultHandshakeHandler(new UncompressedUpgrade()))
                .addInterceptors(frames);
    }
}

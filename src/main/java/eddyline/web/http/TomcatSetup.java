package eddyline.web.http;

import eddyline.lab.Setting;
import eddyline.lab.Settings;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Fits Tomcat to the operator's settings. */
@Component
class TomcatSetup implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    private final Settings settings;

    TomcatSetup(Settings settings) {
        this.settings = settings;
    }

    @Override
    public void customize(TomcatServletWebServerFactory tomcat) {
        // A proxy's word on who is calling counts only where the operator has said that there is one.
        if (settings.has(Setting.URL) || settings.has(Setting.TRUSTED_PROXIES)) {
            tomcat.addEngineValves(new ForwardedForValve(settings.text(Setting.TRUSTED_PROXIES)));
        }
    }
}

package eddyline.web.access;

import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import java.net.InetAddress;
import java.net.UnknownHostException;

/**
 * Whether several people may take turns at one browser, so that the server should show and ask whose turn it is.
 *
 * @param isExpected false for someone alone on their own machine
 */
public record SharedUse(boolean isExpected) {
    static SharedUse of(Settings settings, String host) {
        boolean isForOthers = settings.has(Setting.CLASS_CODE)
                || settings.has(Setting.OIDC_ISSUER)
                || settings.has(Setting.URL)
                || settings.has(Setting.TRUSTED_PROXIES)
                || !isLoopback(host);
        return new SharedUse(isForOthers && Boolean.parseBoolean(settings.text(Setting.SHARED_COMPUTERS)));
    }

    private static boolean isLoopback(String host) {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException unusable) {
            // The server will refuse to start on it.
            return false;
        }
    }
}

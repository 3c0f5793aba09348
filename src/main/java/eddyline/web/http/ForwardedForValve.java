package eddyline.web.http;

import eddyline.lab.database.SettingException;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.util.NetMaskSet;
import org.apache.catalina.valves.RemoteIpValve;

/**
 * Takes the client's address from a proxy's X-Forwarded-For. Tomcat's own valve takes every private address in that
 * list for one more proxy, and so believes whatever a client on the campus network wrote there itself.
 */
final class ForwardedForValve extends RemoteIpValve {
    private static final String PRIVATE_NETWORKS =
            "127.0.0.0/8, 10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16, 169.254.0.0/16, 100.64.0.0/10, ::1, fe80::/10, fc00::/7";

    private final NetMaskSet proxies = new NetMaskSet();

    /** Only a proxy that the operator has named may stand behind another. */
    private final boolean followsChains;

    /** @param trusted addresses and networks with commas between them, or empty for one proxy on any private address */
    ForwardedForValve(String trusted) {
        followsChains = !trusted.isEmpty();
        if (!proxies.addAll(followsChains ? trusted : PRIVATE_NETWORKS).isEmpty()) {
            throw new SettingException(
                    "trusted-proxies must be addresses or networks with commas between them, such as 127.0.0.1, 10.1.2.0/24.");
        }
        // Whom to believe is decided below, and Tomcat is left with one address to put in place.
        setInternalProxies("0.0.0.0/0, ::/0");
        setHostHeader("X-Forwarded-Host");
        setPortHeader("X-Forwarded-Port");
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        Optional<InetAddress> proxy = parse(request.getRemoteAddr()).filter(proxies::contains);
        if (proxy.isEmpty()) {
            getNext().invoke(request, response);
            return;
        }
        String chain = String.join(",", Collections.list(request.getHeaders(getRemoteIpHeader())));
        request.getCoyoteRequest()
                .getMimeHeaders()
                .setValue(getRemoteIpHeader())
                .setString(clientOf(proxy.get(), chain).getHostAddress());
        super.invoke(request, response);
    }

    /** Each proxy appends the address that called it, so the list is read from its end. */
    private InetAddress clientOf(InetAddress proxy, String chain) {
        InetAddress caller = proxy;
        for (String entry : List.of(chain.split(",", -1)).reversed()) {
            Optional<InetAddress> earlier = parse(entry);
            caller = earlier.orElse(caller);
            if (earlier.isEmpty() || !followsChains || !proxies.contains(caller)) {
                break;
            }
        }
        return caller;
    }

    /** Some proxies add the port, which is another for each connection: 192.0.2.1:50000 or [2001:db8::1]:50000. */
    private static Optional<InetAddress> parse(String entry) {
        try {
            return Optional.of(InetAddress.ofLiteral(entry.strip().replaceFirst("^([0-9.]+|\\[.*]):[0-9]+$", "$1")));
        } catch (IllegalArgumentException notAnAddress) {
            return Optional.empty();
        }
    }
}

package eddyline.web.http;

import java.util.Set;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.tomcat.util.net.NioChannel;
import org.apache.tomcat.util.net.SocketWrapperBase;

/** Tomcat's usual protocol, which also lists its connections. It is public because Tomcat creates it by name. */
public final class ListingProtocol extends Http11NioProtocol {
    Set<SocketWrapperBase<NioChannel>> sockets() {
        return getEndpoint().getConnections();
    }
}

package eddyline.web.http;

import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;

/** Lets a slow request find out that its client has hung up, which the Servlet API tells only when it writes. */
public final class ClientPresence extends ValveBase {
    private static final String ATTRIBUTE = ClientPresence.class.getName();

    /** What Tomcat gives as the count of bytes waiting if it finds the connection closed. */
    private static final int END_OF_STREAM = 1;

    ClientPresence() {
        super(true);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        request.setAttribute(ATTRIBUTE, request.getCoyoteRequest());
        getNext().invoke(request, response);
    }

    /** Does not block. It is for the request's own thread, once the whole body has been read. */
    public static boolean hasGone(ServletRequest request) {
        if (request.getAttribute(ATTRIBUTE) instanceof org.apache.coyote.Request connection) {
            connection.action(ActionCode.AVAILABLE, true);
            return connection.getAvailable() == END_OF_STREAM;
        }
        return false;
    }
}

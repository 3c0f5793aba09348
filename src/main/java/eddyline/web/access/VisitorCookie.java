package eddyline.web.access;

import eddyline.lab.account.Visitor;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The cookie by which a browser is known, and the visitor whom a request turned out to come from. */
public final class VisitorCookie {
    /** The whole name in the first release. Now the tag of the lab's database follows it. */
    public static final String NAME = "eddyline-visitor";

    private static final String VISITOR = Visitor.class.getName();

    private VisitorCookie() {}

    /** Known once the request has passed the {@link AccessFilter}. */
    public static Optional<Visitor> visitorOf(@Nullable HttpServletRequest request) {
        return request != null && request.getAttribute(VISITOR) instanceof Visitor visitor
                ? Optional.of(visitor)
                : Optional.empty();
    }

    static void setVisitor(HttpServletRequest request, Visitor visitor) {
        request.setAttribute(VISITOR, visitor);
    }
}

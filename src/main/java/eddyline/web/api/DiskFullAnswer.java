package eddyline.web.api;

import eddyline.lab.database.DiskFull;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Answers for any route that has met a full disk: in the API's own form for a script, and otherwise in plain words. */
@Component
class DiskFullAnswer implements HandlerExceptionResolver, Ordered {
    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        if (!(failure instanceof DiskFull) || response.isCommitted()) {
            return null;
        }
        boolean isForApi = request.getRequestURI().startsWith(request.getContextPath() + "/api/");
        String body =
                isForApi ? RunJson.refusal(List.of(DiskFull.PROBLEM), null).toString() : DiskFull.PROBLEM.message();
        response.setStatus(HttpStatus.SERVICE_UNAVAILABLE.value());
        response.setContentType(isForApi ? MediaType.APPLICATION_JSON_VALUE : MediaType.TEXT_PLAIN_VALUE);
        try {
            response.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
        } catch (IOException gone) {
            throw new UncheckedIOException(gone);
        }
        return new ModelAndView();
    }

    /** Before a route's own handler, which would take it for a database that is down. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}

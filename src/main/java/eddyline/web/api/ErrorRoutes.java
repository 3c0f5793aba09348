package eddyline.web.api;

import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Answers what no route has answered: in the API's own form for a script, and in plain words for anyone else. */
@RestController
class ErrorRoutes implements ErrorController {
    @RequestMapping("/error")
    ResponseEntity<?> explain(HttpServletRequest request) {
        HttpStatusCode status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? HttpStatusCode.valueOf(code)
                : HttpStatus.NOT_FOUND;
        boolean isForApi = String.valueOf(request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI))
                .startsWith(request.getContextPath() + "/api");
        Problem problem = problemOf(status, isForApi);
        return isForApi
                ? RunJson.answer(status, RunJson.refusal(List.of(problem), null))
                : ResponseEntity.status(status)
                        .contentType(MediaType.TEXT_PLAIN)
                        .body(problem.message());
    }

    private static Problem problemOf(HttpStatusCode status, boolean isForApi) {
        if (status.is5xxServerError()) {
            return Problem.error(
                    ProblemCode.INTERNAL_ERROR,
                    "",
                    "The server met a fault of its own.",
                    "Tell whoever runs it; its log has more.");
        }
        if (status == HttpStatus.REQUEST_TIMEOUT || status == HttpStatus.BAD_REQUEST) {
            return Problem.error(
                    ProblemCode.INVALID_REQUEST,
                    "",
                    "The request came too slowly, in part, or malformed.",
                    "Check the connection, and send it again.");
        }
        if (status == HttpStatus.CONTENT_TOO_LARGE) {
            return Problem.error(
                    ProblemCode.INVALID_REQUEST, "", "The form is too large.", "Send only the fields of the page.");
        }
        return Problem.error(
                ProblemCode.NOT_FOUND,
                "",
                "This server has nothing at this address for such a request.",
                isForApi
                        ? "POST a case to /api/runs, then GET or DELETE /api/runs/ID. /api/openapi.json has the rest."
                        : "Check the address.");
    }
}

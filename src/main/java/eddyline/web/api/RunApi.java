package eddyline.web.api;

import static eddyline.web.api.RunJson.answer;

import eddyline.lab.ApiRuns;
import eddyline.lab.Lab;
import eddyline.lab.account.Visitor;
import eddyline.lab.config.Setting;
import eddyline.lab.database.OverLimit;
import eddyline.lab.record.Phase;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Limits;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.web.access.BearerToken;
import eddyline.web.http.ClientPresence;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.apache.catalina.connector.ClientAbortException;
import org.springframework.core.io.ClassPathResource;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The HTTP API, as openapi.yaml describes it. Scripts rely on its routes and keys: add to them, and rename none. */
@RestController
@RequestMapping("/api")
class RunApi {
    /** A body is held in memory while it is checked, so only a few large ones are accepted at a time. */
    private static final int MOST_LARGE_BODIES = 2;

    private static final JsonMapper JSON = JsonMapper.shared();
    private static final String RETRY_SECONDS = "5";
    private static final String AS_BODY = "Send the file itself as the body, as 'curl --data-binary @case.yaml' does.";

    private final Semaphore largeBodies = new Semaphore(MOST_LARGE_BODIES);

    private final Lab lab;
    private final ApiRuns apiRuns;
    private final UserArchiveRoute archives;

    RunApi(Lab lab, UserArchiveRoute archives) {
        this.archives = archives;
        this.lab = lab;
        apiRuns = lab.apiRuns();
    }

    @GetMapping("/openapi.json")
    ResponseEntity<JsonNode> description(HttpServletRequest request) throws IOException {
        try (InputStream yaml = new ClassPathResource("openapi.yaml").getInputStream()) {
            ObjectNode description = JSON.valueToTree(new Yaml().<Map<String, Object>>load(yaml));
            description.putArray("servers").addObject().put("url", request.getContextPath() + "/");
            return answer(HttpStatus.OK, description);
        }
    }

    @PostMapping("/runs")
    ResponseEntity<JsonNode> start(HttpServletRequest request) throws IOException {
        String user = userOf(request);
        if (hasType(request, MediaType.MULTIPART_FORM_DATA_VALUE)) {
            return refusal(
                    HttpStatus.BAD_REQUEST,
                    Problem.error(ProblemCode.INVALID_REQUEST, "", "The body is a form, and not a case.", AS_BODY));
        }
        refuseIfTooLarge(request.getContentLengthLong());
        // LargeBodyFilter returns a large body only when all of it has arrived, so no permit waits for the network.
        InputStream body = request.getInputStream();
        byte[] head = body.readNBytes(Limits.FILE_BYTES);
        if (head.length < Limits.FILE_BYTES) {
            return start(user, head, request);
        }
        if (!largeBodies.tryAcquire()) {
            throw OverLimit.temporary("The server is busy with other large uploads.", "Try again in a few seconds.");
        }
        try {
            long most = Math.min(lab.settings().bytes(Setting.UPLOAD_MB), Limits.PORTABLE_BYTES);
            return start(
                    user,
                    new SequenceInputStream(new ByteArrayInputStream(head), body).readNBytes((int) most + 1),
                    request);
        } finally {
            largeBodies.release();
        }
    }

    private void refuseIfTooLarge(long bytes) {
        if (bytes > lab.settings().bytes(Setting.UPLOAD_MB)) {
            throw new OverLimit(
                    "This server takes cases of up to " + lab.settings().text(Setting.UPLOAD_MB) + " MB.",
                    "Use a coarser mesh, or run the case with 'eddyline run'.");
        }
    }

    private ResponseEntity<JsonNode> start(String user, byte[] body, HttpServletRequest request) {
        refuseIfTooLarge(body.length);
        CaseDocument document = CaseDocument.decode(body);
        try {
            String id = apiRuns.start(user, document, () -> ClientPresence.hasGone(request));
            return ResponseEntity.created(URI.create(request.getContextPath() + "/api/runs/" + id))
                    .contentType(MediaType.APPLICATION_JSON)
                    .body(JSON.createObjectNode().put("id", id));
        } catch (CaseException refusal) {
            if (refusal instanceof OverLimit limit) {
                return overLimit(limit);
            }
            List<Problem> problems = new ArrayList<>(refusal.problems());
            if (!document.isWellFormed()
                    && document.text().lines().count() == 1
                    && !hasType(request, MediaType.APPLICATION_JSON_VALUE)) {
                problems.add(Problem.warning(
                        ProblemCode.INVALID_REQUEST,
                        "",
                        "The body has no line breaks; 'curl -d' removes them.",
                        AS_BODY));
            }
            return answer(HttpStatus.BAD_REQUEST, RunJson.refusal(problems, document));
        }
    }

    private static boolean hasType(HttpServletRequest request, String type) {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), type);
    }

    @GetMapping("/runs/{id}")
    ResponseEntity<JsonNode> report(@PathVariable String id, HttpServletRequest request) {
        return found(apiRuns.report(userOf(request), id));
    }

    @DeleteMapping("/runs/{id}")
    ResponseEntity<JsonNode> cancel(@PathVariable String id, HttpServletRequest request) {
        return found(apiRuns.setPhase(userOf(request), id, Phase.STOPPED));
    }

    @PostMapping("/runs/{id}/pause")
    ResponseEntity<JsonNode> pause(@PathVariable String id, HttpServletRequest request) {
        return found(apiRuns.setPhase(userOf(request), id, Phase.PAUSED));
    }

    @PostMapping("/runs/{id}/resume")
    ResponseEntity<JsonNode> resume(@PathVariable String id, HttpServletRequest request) {
        return found(apiRuns.setPhase(userOf(request), id, Phase.RUNNING));
    }

    @GetMapping("/account/archive")
    void archive(HttpServletRequest request, HttpServletResponse response) throws IOException {
        archives.send(visitorOf(request), response);
    }

    @DeleteMapping("/account")
    ResponseEntity<Void> deleteAccount(HttpServletRequest request) {
        lab.userData().delete(userOf(request));
        return ResponseEntity.noContent().build();
    }

    private String userOf(HttpServletRequest request) {
        return visitorOf(request).id();
    }

    /** Never by cookie, which any page could make a browser send. */
    private Visitor visitorOf(HttpServletRequest request) {
        return BearerToken.tokenOf(request)
                .flatMap(lab.accounts()::byToken)
                .filter(Visitor::isMember)
                .orElseThrow(Unauthorized::new);
    }

    private static ResponseEntity<JsonNode> found(Optional<ApiRuns.Report> report) {
        return report.map(run -> answer(HttpStatus.OK, RunJson.of(run)))
                .orElseGet(() -> refusal(
                        HttpStatus.NOT_FOUND,
                        Problem.error(
                                ProblemCode.NOT_FOUND,
                                "",
                                "You have no run with this id.",
                                "Use the id that starting it returned, with the same token.")));
    }

    private static final class Unauthorized extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    @ExceptionHandler(Unauthorized.class)
    ResponseEntity<JsonNode> unauthorized(HttpServletResponse response) {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        return refusal(
                HttpStatus.UNAUTHORIZED,
                Problem.error(
                        ProblemCode.UNAUTHORIZED,
                        "",
                        "This request has no valid token.",
                        "Send 'Authorization: Bearer TOKEN', with a token from Account on the page or from 'eddyline token'."));
    }

    @ExceptionHandler
    ResponseEntity<JsonNode> overLimit(OverLimit limit) {
        return ResponseEntity.status(HttpStatus.TOO_MANY_REQUESTS)
                .headers(headers ->
                        headers.setAll(limit.isTemporary() ? Map.of(HttpHeaders.RETRY_AFTER, RETRY_SECONDS) : Map.of()))
                .contentType(MediaType.APPLICATION_JSON)
                .body(RunJson.refusal(limit.problems(), null));
    }

    /** Tomcat has set the status, but skips {@link ErrorRoutes} after a client abort unless this attribute is removed. */
    @ExceptionHandler(ClientAbortException.class)
    void bodyCutShort(HttpServletRequest request, HttpServletResponse unused) {
        request.removeAttribute(RequestDispatcher.ERROR_EXCEPTION);
    }

    /** Only a client that has closed just its own half of the connection will read this. */
    @ExceptionHandler(CancellationException.class)
    ResponseEntity<JsonNode> checkCancelled() {
        return refusal(
                HttpStatus.BAD_REQUEST,
                Problem.error(
                        ProblemCode.INVALID_REQUEST,
                        "",
                        "The connection was closed while the case was being checked, so no run was started.",
                        "Keep it open until the answer has come."));
    }

    @ExceptionHandler(DataAccessException.class)
    ResponseEntity<JsonNode> databaseDown() {
        return refusal(
                HttpStatus.SERVICE_UNAVAILABLE,
                Problem.error(
                        ProblemCode.DATABASE_UNAVAILABLE,
                        "",
                        "The server cannot use its database.",
                        "Try again in a minute."));
    }

    private static ResponseEntity<JsonNode> refusal(HttpStatus status, Problem problem) {
        return answer(status, RunJson.refusal(List.of(problem), null));
    }
}

package eddyline.web.api;

import eddyline.lab.ApiRuns;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.result.ProblemJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The API's answers. */
final class RunJson {
    private static final JsonMapper JSON = JsonMapper.shared();
    private static final String NOT_BEGUN = """
            {"status": "running", "cells": 0, "steps": 0, "time": null, "seconds": 0, "measures": {}, "warnings": [], "failure": null}""";

    private RunJson() {}

    /** The summary of the command line, with the run's id and the statuses that only a server has. */
    static JsonNode of(ApiRuns.Report report) {
        ObjectNode run = JSON.createObjectNode().put("id", report.id());
        run.setAll((ObjectNode) JSON.readTree(Objects.requireNonNullElse(report.summary(), NOT_BEGUN)));
        switch (report.phase()) {
            case RUNNING, READY ->
                run.put("status", report.queuePlace() > 0 || report.summary() == null ? "queued" : "running");
            case PAUSED -> run.put("status", "paused");
            case STOPPED -> run.put("status", "cancelled");
            case ENDED -> {}
        }
        if (report.queuePlace() > 0) {
            run.put("place", report.queuePlace());
        }
        if (!run.has("problems")) {
            run.set("problems", ProblemJson.of(uncodedProblemsIn(run)));
        }
        if (!report.failures().isEmpty()) {
            run.withArrayProperty("problems")
                    .insert(0, ProblemJson.of(report.failures().getFirst()));
            run.put("failure", report.failures().getFirst().message());
        }
        return run;
    }

    /** A summary that was stored before problems had codes holds only their messages. */
    private static List<Problem> uncodedProblemsIn(JsonNode run) {
        List<Problem> problems = new ArrayList<>();
        if (run.hasNonNull("failure")) {
            problems.add(
                    new Problem(Problem.Severity.ERROR, "", run.get("failure").asString(), "", null));
        }
        run.path("warnings")
                .forEach(message ->
                        problems.add(new Problem(Problem.Severity.WARNING, "", message.asString(), "", null)));
        return problems;
    }

    static JsonNode refusal(List<Problem> problems, @Nullable CaseDocument document) {
        ObjectNode refusal = JSON.createObjectNode();
        ArrayNode list = refusal.putArray("problems");
        for (Problem problem : problems) {
            ObjectNode entry = ProblemJson.of(problem);
            list.add(entry);
            if (document != null) {
                CaseDocument.Location place = document.locate(problem);
                entry.put("line", place.line()).put("column", place.column());
            }
        }
        return refusal;
    }

    /** Always JSON, whatever the script says that it accepts. */
    static ResponseEntity<JsonNode> answer(HttpStatusCode status, JsonNode body) {
        return ResponseEntity.status(status)
                .contentType(MediaType.APPLICATION_JSON)
                .body(body);
    }
}

package eddyline.web.api;

import eddyline.export.Export;
import eddyline.export.Exports;
import eddyline.lab.Lab;
import eddyline.lab.UserData;
import eddyline.lab.account.Visitor;
import eddyline.lab.session.CaseLibrary;
import eddyline.lab.session.SessionStudies;
import eddyline.lab.session.SolverSession;
import eddyline.lab.share.Sharing;
import eddyline.model.CaseDocument;
import eddyline.model.Keywords;
import eddyline.study.Findings;
import eddyline.web.results.Downloads;
import eddyline.web.results.RunOutcomes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes all of a user's data as one zip file. Each file is made on the user's task queue and sent before the next, so
 * it holds one result in memory at a time, and a slow connection holds up nobody else.
 */
final class UserArchive {
    private final Lab lab;
    private final UserData data;
    private final Visitor user;
    private final OutputStream out;
    private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
    private final ZipOutputStream zip = new ZipOutputStream(unsent);
    private final Set<String> folders = new HashSet<>();

    UserArchive(Lab lab, Visitor user, OutputStream out) {
        this.lab = lab;
        this.user = user;
        this.out = out;
        data = lab.userData();
        zip.setLevel(Deflater.BEST_SPEED);
    }

    void write() throws IOException {
        CaseLibrary library = lab.caseLibrary(lab.session(user.id()));
        ObjectNode index =
                JsonMapper.shared().createObjectNode().put("id", user.id()).put("name", user.name());
        ArrayNode cases = index.putArray("cases");
        for (CaseLibrary.Item item : library.items()) {
            addCase(item, cases.addObject());
        }
        addRuns("api-runs/", library.apiRuns(), index.putArray("api_runs"));
        ArrayNode links = index.putArray("links");
        for (Sharing.Link link : lab.sharing().linksOf(user.id())) {
            addLink(link, links.addObject());
        }
        add("", List.of(text("index.json", index.toPrettyString() + "\n")));
        zip.close();
        unsent.writeTo(out);
    }

    private void addCase(CaseLibrary.Item item, ObjectNode entry) throws IOException {
        String folder = newFolder("cases/" + Downloads.fileStem(item.title()));
        entry.put("title", item.title())
                .put("changed", item.changed().toString())
                .put("folder", folder);
        add(
                folder,
                onUserQueue(() -> data.caseFile(user.id(), item.id()).map(UserArchive::caseFile).stream()
                        .toList()));
        addRuns(folder + "runs/", item.runs(), entry.putArray("runs"));
        ArrayNode studies = entry.putArray("studies");
        for (SessionStudies.State study : onUserQueue(() -> data.studies(user.id(), item.id()))) {
            Findings findings = study.findings();
            if (findings != null) {
                String request = study.request().text();
                String studyFolder = newFolder(folder + "studies/" + Downloads.fileStem(request));
                studies.addObject().put("recipe", request).put("folder", studyFolder);
                add(
                        studyFolder,
                        List.of(caseFile(study.document()), Export.text("table.csv", findings.table()::writeCsv)));
            }
        }
    }

    /** They are numbered from the earliest. */
    private void addRuns(String parent, List<CaseLibrary.PastRun> latestFirst, ArrayNode entries) throws IOException {
        for (CaseLibrary.PastRun run : latestFirst.reversed()) {
            String folder = parent + (entries.size() + 1) + "/";
            entries.addObject()
                    .put("id", run.id())
                    .put("title", run.title())
                    .put("started", run.started().toString())
                    .put("phase", Keywords.key(run.phase()))
                    .put("folder", folder);
            add(folder, onUserQueue(() -> filesOf(data.run(user.id(), run.id()), Optional.ofNullable(run.summary()))));
        }
    }

    private void addLink(Sharing.Link link, ObjectNode entry) throws IOException {
        entry.put("title", link.title())
                .put("path", "c/" + link.id())
                .put("live", link.isLive())
                .put("made", link.made().toString());
        if (!link.isLive()) {
            String folder = newFolder("links/" + Downloads.fileStem(link.title()));
            entry.put("folder", folder);
            add(folder, onUserQueue(() -> filesOf(data.link(user.id(), link.id()), Optional.empty())));
        }
    }

    /** A run that has lost its fields to make space still has its summary. */
    private static List<Export> filesOf(Optional<SolverSession.State> stored, Optional<String> summary) {
        List<Export> files = new ArrayList<>();
        stored.ifPresent(state -> RunOutcomes.of(state, List.of())
                .ifPresentOrElse(outcome -> files.addAll(new Exports(outcome).numbers()), () -> {
                    files.add(caseFile(state.draft().document()));
                    summary.ifPresent(json -> files.add(text("summary.json", json + "\n")));
                }));
        return files;
    }

    private static Export caseFile(CaseDocument document) {
        return text("case.yaml", document.portable());
    }

    private static Export text(String name, String text) {
        return Export.text(name, writer -> writer.write(text));
    }

    private String newFolder(String wanted) {
        String name = wanted;
        for (int number = 2; !folders.add(name); number++) {
            name = wanted + "-" + number;
        }
        return name + "/";
    }

    private void add(String folder, List<Export> files) throws IOException {
        for (Export file : files) {
            onUserQueue(() -> {
                        zip.putNextEntry(new ZipEntry(folder + file.name()));
                        file.content().writeTo(zip);
                        zip.closeEntry();
                        return unsent;
                    })
                    .writeTo(out);
            unsent.reset();
        }
    }

    private <T> T onUserQueue(Callable<T> work) throws IOException {
        try {
            return lab.session(user.id()).taskQueue().submit(work).get();
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException fault) {
            throw new IllegalStateException("A file could not be made", fault);
        }
    }
}

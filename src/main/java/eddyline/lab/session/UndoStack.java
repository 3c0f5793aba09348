package eddyline.lab.session;

import eddyline.lab.record.Draft;
import eddyline.lab.store.CaseTable;
import eddyline.model.CaseDocument;
import eddyline.model.MeshFile;
import eddyline.model.MeshSpec;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The versions of a user's case that undo and redo lead to, within fixed bounds. Its editor guards it. */
final class UndoStack {
    private static final int MOST_STEPS = 200;
    private static final int MOST_CHARACTERS = 2_000_000;
    private static final int MOST_MESHES = 2;

    /** The text is kept apart from its mesh, because a parsed document is many times larger. */
    record Version(
            String opened,
            String caseId,
            String text,
            CaseDocument mesh,
            @Nullable MeshFile file) {
        static Version of(String caseId, Draft draft) {
            MeshFile file =
                    draft.drawn().mesh().fitting() instanceof MeshSpec.Imported imported ? imported.file() : null;
            return new Version(
                    draft.opened(),
                    caseId,
                    draft.document().text(),
                    draft.document().withText(""),
                    file);
        }

        CaseTable.StoredCase storedCase() {
            return new CaseTable.StoredCase(caseId, mesh.withText(text));
        }
    }

    private final Deque<Version> past = new ArrayDeque<>();
    private final Deque<Version> future = new ArrayDeque<>();

    /** The version that one step back, or forward, leads to. */
    Optional<Version> next(boolean back) {
        return Optional.ofNullable((back ? past : future).peek());
    }

    /** Takes that step, leaving the present version behind. */
    void step(boolean back, Version present) {
        (back ? past : future).pop();
        (back ? future : past).push(present);
    }

    /** For a version that an edit is about to replace. */
    void remember(Version present) {
        future.clear();
        past.push(present);
        while (past.size() > MOST_STEPS
                || past.stream().mapToInt(version -> version.text().length()).sum() > MOST_CHARACTERS
                || meshes() > MOST_MESHES) {
            past.removeLast();
        }
    }

    /** Each reading of a file is a copy in memory, however equal. */
    private int meshes() {
        Set<MeshFile> readings = Collections.newSetFromMap(new IdentityHashMap<>());
        past.stream().map(Version::file).filter(Objects::nonNull).forEach(readings::add);
        return readings.size();
    }

    void forget(String caseId) {
        past.removeIf(version -> version.caseId().equals(caseId));
        future.removeIf(version -> version.caseId().equals(caseId));
    }
}

package eddyline.lab.session;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.study.ConvergenceFindings;
import eddyline.study.Findings;
import eddyline.study.StudyRequest;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cases that a study's findings hold for. The page asks several times a second, so it remembers its last answer. */
final class StudyScope {
    private record Answer(CaseDocument open, @Nullable Findings findings, boolean holds) {}

    private final StudyRequest request;
    private final CaseDocument studied;
    private volatile @Nullable Answer last;

    StudyScope(StudyRequest request, CaseDocument studied) {
        this.request = request;
        this.studied = studied;
    }

    boolean includes(CaseDocument open, @Nullable Findings findings) {
        if (open.equals(studied)) {
            return true;
        }
        Answer answer = last;
        if (answer == null || !answer.open().equals(open) || !Objects.equals(answer.findings(), findings)) {
            answer = new Answer(open, findings, compare(open, findings));
            last = answer;
        }
        return answer.holds();
    }

    private boolean compare(CaseDocument open, @Nullable Findings findings) {
        try {
            if (measuresTheSame(studied, open)) {
                // Two cases that are alike at a parameter's present value may differ at the values compared.
                return !(request instanceof StudyRequest.Compare)
                        || settingsOf(studied).equals(settingsOf(open));
            }
            return findings instanceof ConvergenceFindings found
                    && !found.trials().isEmpty()
                    && measuresTheSame(found.atFinestResolution(studied), open);
        } catch (CaseException invalid) {
            return false;
        }
    }

    private static boolean measuresTheSame(CaseDocument one, CaseDocument other) {
        Case first = one.toCase();
        Case second = other.toCase();
        return first.solvesTheSameAs(second) && first.measures().equals(second.measures());
    }

    private static Map<String, String> settingsOf(CaseDocument document) {
        Map<String, String> settings = new HashMap<>();
        for (String key : document.keysAt("")) {
            if (!key.equals("title") && !key.equals("notes")) {
                document.yamlAt(key).ifPresent(yaml -> settings.put(key, yaml.strip()));
            }
        }
        return settings;
    }
}

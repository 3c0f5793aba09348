package eddyline.lab.store;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.config.Settings;
import eddyline.lab.config.Store;
import eddyline.lab.database.Database;
import eddyline.model.CaseDocument;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTableTest {
    /** A queued run can be edited and then go to a worker, which solves the case in its row. */
    @Test
    void aRunEditedBeforeItsFirstStepIsStoredWithTheEditedCase(@TempDir Path data) {
        Store store = Store.open(Settings.read(data, Map.of()));
        try (Database _ = store.database()) {
            RunTable runs = store.runs();
            RunTable.Metadata running = new RunTable.Metadata("RUNNING", "FULL", null, null, 0);
            RunTable.Entry run = runs.add(store.users().add(), null, CaseDocument.parse("title: First\n"), running);

            runs.update(run, null, running, CaseDocument.parse("title: Edited\n"), null);

            assertThat(runs.blobs(run.id()).orElseThrow().document().title()).isEqualTo("Edited");
        }
    }
}

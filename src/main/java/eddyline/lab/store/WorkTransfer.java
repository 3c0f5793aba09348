package eddyline.lab.store;

import eddyline.lab.database.Database;
import eddyline.lab.database.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Gives one user a copy of another's cases, runs and studies, and their links. A copy's id follows from its original,
 * so doing it again, as after an interruption, adds only what is missing.
 */
public final class WorkTransfer {
    private static final int ID_LENGTH = 24;

    private static final String COPY_CASE = """
            insert into cases (id, owner, title, source, hash, wanted, bytes, changed)
            select cast(? as varchar(32)), cast(? as varchar(32)), title, source, hash, wanted, bytes, changed
            from cases where id = ?""";
    private static final String COPY_RUN = """
            insert into runs (id, owner, case_id, title, source, phase, pace, summary, failures, standing, cpu_nanos, bytes, started)
            select cast(? as varchar(32)), cast(? as varchar(32)), cast(? as varchar(32)), title, source,
              case when phase = 'RUNNING' then 'PAUSED' else phase end, pace, summary, failures, standing, cpu_nanos, bytes, started
            from runs where id = ?""";
    private static final String COPY_STUDY = """
            insert into studies (case_id, owner, kind, source, findings, bytes, made)
            select cast(? as varchar(32)), cast(? as varchar(32)), kind, source, findings, bytes, made
            from studies where case_id = ? and kind = ?""";

    private record Row(String key, long bytes) {}

    private record Write(long bytes, String statement, List<@Nullable String> parameters) {}

    private final JdbcClient sql;
    private final StorageQuota storageQuota;
    private final String from;
    private final String to;
    private final List<Write> writes = new ArrayList<>();

    public WorkTransfer(Database database, StorageQuota storageQuota, String from, String to) {
        sql = database.sql;
        this.storageQuota = storageQuota;
        this.from = from;
        this.to = to;
    }

    /** Throws an {@code OverLimit}, having copied nothing, unless there is space for everything. */
    public void run() {
        rows("select id, bytes from cases where owner = ? and wanted", from).forEach(this::planCase);
        rows("select id, bytes from runs where owner = ? and case_id is null", from)
                .forEach(run -> planRun(run, null));
        for (Row link : rows("select id, bytes from shares where owner = ? and live_case is null", from)) {
            plan(link, "update shares set owner = ? where id = ?", to, link.key());
        }
        storageQuota.require(to, writes.stream().mapToLong(Write::bytes).sum());
        writes.forEach(
                write -> sql.sql(write.statement()).params(write.parameters()).update());
    }

    private void planCase(Row original) {
        String id = original.key();
        // A case that has been edited since it was last brought comes as another.
        String copy = idOfCopy(id
                + sql.sql("select hash from cases where id = ?")
                        .param(id)
                        .query(String.class)
                        .single());
        if (rows("select id, bytes from cases where id = ?", copy).isEmpty()) {
            plan(original, COPY_CASE, copy, to, id);
        }
        rows("select id, bytes from runs where case_id = ?", id).forEach(run -> planRun(run, copy));
        String studies = "select kind, bytes from studies where case_id = ?";
        List<String> present = rows(studies, copy).stream().map(Row::key).toList();
        rows(studies, id).stream()
                .filter(study -> !present.contains(study.key()))
                .forEach(study -> plan(study, COPY_STUDY, copy, to, id, study.key()));
        for (Row link : rows("select id, bytes from shares where live_case = ?", id)) {
            plan(link, "update shares set owner = ?, live_case = ? where id = ?", to, copy, link.key());
        }
    }

    private void planRun(Row original, @Nullable String caseCopy) {
        String copy = idOfCopy(original.key() + caseCopy);
        if (rows("select id, bytes from runs where id = ?", copy).isEmpty()) {
            plan(original, COPY_RUN, copy, to, caseCopy, original.key());
        }
    }

    private String idOfCopy(String original) {
        return Keys.hash(to + " " + original).substring(0, ID_LENGTH);
    }

    private void plan(Row row, String statement, @Nullable String... parameters) {
        writes.add(new Write(row.bytes(), statement, Arrays.asList(parameters)));
    }

    private List<Row> rows(String query, String parameter) {
        return sql.sql(query)
                .param(parameter)
                .query((row, _) -> new Row(row.getString(1), row.getLong(2)))
                .list();
    }
}

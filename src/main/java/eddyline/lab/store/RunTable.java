package eddyline.lab.store;

import eddyline.lab.database.Database;
import eddyline.lab.database.Keys;
import eddyline.model.CaseDocument;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Runs, under way and past. */
public final class RunTable {
    private static final int KEPT_PER_CASE = 20;
    private static final int KEPT_API_RUNS = 1000;
    private static final String ENTRY =
            "select id, owner, case_id, title, phase, pace, summary, failures, cpu_nanos, errand, started, standing is not null as has_fields from runs ";

    /** A run's row without its blobs. The columns are explained in the migration. */
    public record Entry(
            String id,
            String owner,
            @Nullable String caseId,
            String title,
            Metadata metadata,
            @Nullable String remoteJobId,
            Instant started,
            boolean hasFields) {}

    /** What changes as a run goes on. */
    public record Metadata(
            String phase,
            String pace,
            @Nullable String summary,
            @Nullable String failures,
            long cpuNanos) {}

    private final JdbcClient sql;
    private final StorageQuota storageQuota;

    public RunTable(Database database, StorageQuota storageQuota) {
        sql = database.sql;
        this.storageQuota = storageQuota;
    }

    /** Throws an {@code OverLimit} if there is no space. The oldest finished runs of the same case are deleted. */
    public Entry add(String owner, @Nullable String caseId, CaseDocument document, Metadata metadata) {
        sql.sql("""
                delete from runs where id in (
                  select id from runs where owner = ? and coalesce(case_id, '') = ? and phase in ('ENDED', 'STOPPED')
                  order by started desc limit ? offset ?)""")
                .params(
                        owner,
                        Objects.requireNonNullElse(caseId, ""),
                        Integer.MAX_VALUE,
                        (caseId == null ? KEPT_API_RUNS : KEPT_PER_CASE) - 1)
                .update();
        byte[] source = Columns.bytesOf(document);
        long bytes = StorageQuota.ROW_BYTES + source.length;
        storageQuota.require(owner, bytes);
        Entry entry =
                new Entry(Keys.id(), owner, caseId, Columns.titleOf(document), metadata, null, Instant.now(), false);
        sql.sql(
                        "insert into runs (id, owner, case_id, title, source, phase, pace, cpu_nanos, bytes, started) values (?, ?, ?, ?, ?, ?, ?, 0, ?, ?)")
                .params(Arrays.asList(
                        entry.id(),
                        owner,
                        caseId,
                        entry.title(),
                        source,
                        metadata.phase(),
                        metadata.pace(),
                        bytes,
                        entry.started().toEpochMilli()))
                .update();
        return entry;
    }

    /**
     * Stores a run's progress. Where there is no space for the fields, a finished run keeps only its summary, and a
     * paused one keeps its earlier checkpoint.
     *
     * @param workerId null for the server, which thereby takes the run from any worker. A worker's write counts only
     *     while the entry's remote job lasts, as the same worker may have been given the run again, with another case
     */
    public void update(
            Entry run,
            @Nullable String workerId,
            Metadata metadata,
            CaseDocument document,
            byte @Nullable [] encodedState) {
        byte[] source = Columns.bytesOf(document);
        long before = sql.sql("select bytes from runs where id = ?")
                .param(run.id())
                .query(Long.class)
                .optional()
                .orElse(0L);
        long bare = StorageQuota.ROW_BYTES + source.length;
        // Running runs may exceed the quota: they are few, and a worker or a restart needs the current case.
        boolean fits = encodedState != null
                && (storageQuota.makeRoom(run.owner(), bare + encodedState.length - before)
                        || metadata.phase().equals("RUNNING"));
        boolean replaces = fits || !metadata.phase().equals("PAUSED");
        sql.sql(
                        "update runs set phase = :phase, pace = :pace, summary = :summary, failures = :failures, cpu_nanos = :cpu"
                                + (replaces ? ", source = :source, standing = :standing, bytes = :bytes" : "")
                                + (workerId == null
                                        ? ", errand = null, holder = null where"
                                        : " where holder = :holder and errand = :errand and")
                                + " id = :id")
                .param("phase", metadata.phase())
                .param("pace", metadata.pace())
                .param("summary", metadata.summary())
                .param("failures", metadata.failures())
                .param("cpu", metadata.cpuNanos())
                .param("source", source)
                .param("standing", fits ? encodedState : null)
                .param("bytes", fits && encodedState != null ? bare + encodedState.length : bare)
                .param("holder", workerId)
                .param("errand", run.remoteJobId())
                .param("id", run.id())
                .update();
    }

    /** Also takes the run from any worker. */
    public void setPhase(String id, String phase) {
        sql.sql("update runs set phase = ?, errand = null, holder = null where id = ?")
                .params(phase, id)
                .update();
    }

    public void stop(String id, @Nullable String failures) {
        sql.sql("update runs set phase = 'STOPPED', failures = ?, errand = null, holder = null where id = ?")
                .params(Arrays.asList(failures, id))
                .update();
    }

    public Optional<Entry> find(String id) {
        return Keys.isId(id) ? entries("where id = ?", id).stream().findFirst() : Optional.empty();
    }

    /** Empty if it is not this user's. */
    public Optional<Entry> find(String owner, String id) {
        return find(id).filter(entry -> entry.owner().equals(owner));
    }

    public Optional<Entry> latestOf(String caseId) {
        return entries("where case_id = ? order by started desc limit 1", caseId).stream()
                .findFirst();
    }

    /** The latest come first. */
    public List<Entry> of(String owner) {
        return entries("where owner = ? order by started desc", owner);
    }

    /** In the order that they were started. */
    public List<Entry> inPhase(String phase) {
        return entries("where phase = ? order by started", phase);
    }

    private List<Entry> entries(String condition, String value) {
        return sql.sql(ENTRY + condition)
                .param(value)
                .query((row, _) -> new Entry(
                        row.getString("id"),
                        row.getString("owner"),
                        row.getString("case_id"),
                        row.getString("title"),
                        new Metadata(
                                row.getString("phase"),
                                row.getString("pace"),
                                row.getString("summary"),
                                row.getString("failures"),
                                row.getLong("cpu_nanos")),
                        row.getString("errand"),
                        Columns.instant(row, "started"),
                        row.getBoolean("has_fields")))
                .list();
    }

    public Optional<StoredBlobs> blobs(String id) {
        return sql.sql("select source, standing from runs where id = ?")
                .param(id)
                .query(StoredBlobs::read)
                .optional();
    }
}

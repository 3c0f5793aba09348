package eddyline.lab.store;

import eddyline.lab.database.Database;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Messages between the server and its workers, through PostgreSQL. A remote job (the column "errand") is one hand-over
 * of a run. It ends when either side clears that column, after which the worker's writes have no effect.
 */
public final class WorkerTable {
    /** A worker that is alive. */
    public record Entry(String name, int slots, long slotBytes, int busy) {}

    /** Whether a live worker holds a job, and the processor time that its run has had. */
    public record Status(boolean hasLiveWorker, long cpuNanos) {}

    private final JdbcClient sql;

    public WorkerTable(Database database) {
        sql = database.sql;
    }

    public Instant now() {
        return sql.sql("select now()").query(OffsetDateTime.class).single().toInstant();
    }

    public void putServerSetting(String name, String value) {
        sql.sql("insert into server_settings values (?, ?) on conflict (name) do update set value = excluded.value")
                .params(name, value)
                .update();
    }

    public Map<String, String> serverSettings() {
        return sql
                .sql("select name, value from server_settings")
                .query((row, _) -> Map.entry(row.getString(1), row.getString(2)))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** The database's clock decides who is alive, so that the machines' own need not agree. */
    public void heartbeat(String id, String name, int slots, long slotBytes, Duration lifetime) {
        sql.sql("""
                insert into workers values (?, ?, ?, ?, now() + ? * interval '1 millisecond')
                on conflict (id) do update set alive_until = excluded.alive_until""")
                .params(id, Columns.label(name), slots, slotBytes, lifetime.toMillis())
                .update();
    }

    public void deregister(String id) {
        sql.sql("delete from workers where id = ?").param(id).update();
    }

    public List<Entry> alive() {
        return sql.sql("""
                        select name, slots, slot_bytes, (select count(*) from runs where errand is not null and holder = w.id)
                        from workers w where alive_until > now() order by name""")
                .query((row, _) -> new Entry(row.getString(1), row.getInt(2), row.getLong(3), row.getInt(4)))
                .list();
    }

    public int remoteJobCount() {
        return sql.sql("select count(errand) from runs where errand is not null")
                .query(Integer.class)
                .single();
    }

    public void begin(String run, String remoteJobId) {
        sql.sql("update runs set errand = ?, holder = null where id = ? and phase = 'RUNNING'")
                .params(remoteJobId, run)
                .update();
    }

    /** Returns the id of the job's run, which this worker now holds alone; empty if the job is over. */
    public Optional<String> claim(String remoteJobId, String worker) {
        return sql.sql("update runs set holder = ? where errand = ? returning id")
                .params(worker, remoteJobId)
                .query(String.class)
                .optional();
    }

    /** Empty if the job is over. */
    public Optional<Status> status(String remoteJobId) {
        return sql.sql("""
                        select exists (select 1 from workers where id = r.holder and alive_until > now()), cpu_nanos
                        from runs r where errand = ?""")
                .param(remoteJobId)
                .query((row, _) -> new Status(row.getBoolean(1), row.getLong(2)))
                .optional();
    }

    /** Whether the server has taken the last report; empty if the job is no longer this worker's. */
    public Optional<Boolean> wantsReport(String remoteJobId, String worker) {
        return sql.sql(
                        "select not exists (select 1 from reports where errand = r.errand) from runs r where errand = ? and holder = ?")
                .params(remoteJobId, worker)
                .query(Boolean.class)
                .optional();
    }

    public void report(String remoteJobId, byte[] encodedState) {
        sql.sql("insert into reports values (?, ?) on conflict do nothing")
                .params(remoteJobId, encodedState)
                .update();
    }

    public Optional<byte[]> takeReport(String remoteJobId) {
        return sql.sql("delete from reports where errand = ? returning standing")
                .param(remoteJobId)
                .query((row, _) -> row.getBytes(1))
                .optional();
    }

    /** If a worker is given, this has an effect only while that worker still holds the job. */
    public void end(String remoteJobId, @Nullable String worker) {
        sql.sql(
                        "update runs set errand = null, holder = null where errand = ? and coalesce(holder, '') = coalesce(?, holder, '')")
                .params(Arrays.asList(remoteJobId, worker))
                .update();
    }

    public void deleteExpired() {
        sql.sql("delete from workers where alive_until < now()").update();
        sql.sql("delete from reports p where not exists (select 1 from runs where errand = p.errand)")
                .update();
    }
}

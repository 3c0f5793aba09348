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
 * What the server and its workers tell each other through PostgreSQL. An errand is one trip of a run to the workers:
 * it ends when either side clears it from the run's row, and from then on the worker's writes have no effect.
 */
public final class WorkerTable {
    /** A worker that is alive. */
    public record Entry(String name, int slots, long slotBytes, int busy) {}

    /** How an errand stands: whether a live worker has it, and the processor time that its run has had. */
    public record Status(boolean isAttended, long cpuNanos) {}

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
    public void announce(String id, String name, int slots, long slotBytes, Duration lifetime) {
        sql.sql("""
                insert into workers values (?, ?, ?, ?, now() + ? * interval '1 millisecond')
                on conflict (id) do update set alive_until = excluded.alive_until""")
                .params(id, Columns.label(name), slots, slotBytes, lifetime.toMillis())
                .update();
    }

    public void withdraw(String id) {
        sql.sql("delete from workers where id = ?").param(id).update();
    }

    public List<Entry> alive() {
        return sql.sql("""
                        select name, slots, slot_bytes, (select count(*) from runs where errand is not null and holder = w.id)
                        from workers w where alive_until > now() order by name""")
                .query((row, _) -> new Entry(row.getString(1), row.getInt(2), row.getLong(3), row.getInt(4)))
                .list();
    }

    public int errands() {
        return sql.sql("select count(errand) from runs where errand is not null")
                .query(Integer.class)
                .single();
    }

    public void begin(String run, String errand) {
        sql.sql("update runs set errand = ?, holder = null where id = ? and phase = 'RUNNING'")
                .params(errand, run)
                .update();
    }

    /** The id of the errand's run, which is now this worker's alone; empty if the errand is over. */
    public Optional<String> claim(String errand, String worker) {
        return sql.sql("update runs set holder = ? where errand = ? returning id")
                .params(worker, errand)
                .query(String.class)
                .optional();
    }

    /** Empty if the errand is over. */
    public Optional<Status> status(String errand) {
        return sql.sql("""
                        select exists (select 1 from workers where id = r.holder and alive_until > now()), cpu_nanos
                        from runs r where errand = ?""")
                .param(errand)
                .query((row, _) -> new Status(row.getBoolean(1), row.getLong(2)))
                .optional();
    }

    /** Whether the server has taken the last report; empty if the errand is no longer this worker's. */
    public Optional<Boolean> wantsReport(String errand, String worker) {
        return sql.sql(
                        "select not exists (select 1 from reports where errand = r.errand) from runs r where errand = ? and holder = ?")
                .params(errand, worker)
                .query(Boolean.class)
                .optional();
    }

    public void report(String errand, byte[] standing) {
        sql.sql("insert into reports values (?, ?) on conflict do nothing")
                .params(errand, standing)
                .update();
    }

    public Optional<byte[]> takeReport(String errand) {
        return sql.sql("delete from reports where errand = ? returning standing")
                .param(errand)
                .query((row, _) -> row.getBytes(1))
                .optional();
    }

    /** With a worker, only if the errand is still that worker's. */
    public void end(String errand, @Nullable String worker) {
        sql.sql(
                        "update runs set errand = null, holder = null where errand = ? and coalesce(holder, '') = coalesce(?, holder, '')")
                .params(Arrays.asList(errand, worker))
                .update();
    }

    public void sweep() {
        sql.sql("delete from workers where alive_until < now()").update();
        sql.sql("delete from reports p where not exists (select 1 from runs where errand = p.errand)")
                .update();
    }
}

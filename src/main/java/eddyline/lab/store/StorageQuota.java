package eddyline.lab.store;

import eddyline.lab.database.Database;
import eddyline.lab.database.OverLimit;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Keeps what is stored within its limits, for each user and for all together. */
public final class StorageQuota {
    /** Charged for every row, so that a great many tiny ones also reach the limit. */
    static final long ROW_BYTES = 2048;

    private static final String EVERYTHING =
            "(select owner, bytes from cases union all select owner, bytes from runs union all select owner, bytes from shares"
                    + " union all select owner, bytes from studies) kept";

    private final JdbcClient sql;
    private volatile long userLimit;
    private volatile long totalLimit;

    /** Counted now and then, and added to in between, so it errs on the high side. */
    private final AtomicLong total = new AtomicLong();

    public StorageQuota(Database database, long userLimit, long totalLimit) {
        sql = database.sql;
        this.userLimit = userLimit;
        this.totalLimit = totalLimit;
        recount();
    }

    /** For a worker, which follows its server's limits. */
    public void setLimits(long forUser, long forAll) {
        userLimit = forUser;
        totalLimit = forAll;
    }

    public long total() {
        return total.get();
    }

    public void recount() {
        total.set(sql.sql("select coalesce(sum(bytes), 0) from " + EVERYTHING)
                .query(Long.class)
                .single());
    }

    public long usedBy(String owner) {
        return sql.sql("select coalesce(sum(bytes), 0) from " + EVERYTHING + " where owner = ?")
                .param(owner)
                .query(Long.class)
                .single();
    }

    /** Whether this many more bytes fit, after dropping the user's oldest finished runs if necessary. */
    boolean makeRoom(String owner, long bytes) {
        if (bytes <= 0) {
            return true;
        }
        if (total.get() + bytes > totalLimit) {
            recount();
        }
        long shortfall = Math.max(usedBy(owner) + bytes - userLimit, total.get() + bytes - totalLimit);
        if (shortfall > 0 && !dropOldRuns(owner, shortfall)) {
            return false;
        }
        total.addAndGet(bytes);
        return true;
    }

    /** Drops nothing unless it frees enough. Fields go first, then whole API runs, which no case's deletion removes. */
    private boolean dropOldRuns(String owner, long shortfall) {
        String finished = " from runs where owner = ? and phase in ('ENDED', 'STOPPED') and ";
        List<Saving> savings = Stream.concat(
                        savings(
                                owner,
                                "select id, octet_length(standing)" + finished + "standing is not null",
                                "update runs set standing = null, bytes = bytes - octet_length(standing) where id = ? and standing is not null"),
                        savings(
                                owner,
                                "select id, bytes - coalesce(octet_length(standing), 0)" + finished + "case_id is null",
                                "delete from runs where id = ?"))
                .toList();
        if (savings.stream().mapToLong(Saving::bytes).sum() < shortfall) {
            return false;
        }
        long freed = 0;
        for (Iterator<Saving> next = savings.iterator(); freed < shortfall; ) {
            Saving saving = next.next();
            sql.sql(saving.statement()).param(saving.run()).update();
            freed += saving.bytes();
        }
        total.addAndGet(-freed);
        return true;
    }

    private record Saving(String run, long bytes, String statement) {}

    private Stream<Saving> savings(String owner, String query, String statement) {
        return sql
                .sql(query + " order by started")
                .param(owner)
                .query((row, _) -> new Saving(row.getString(1), row.getLong(2), statement))
                .list()
                .stream();
    }

    void require(String owner, long bytes) {
        if (!makeRoom(owner, bytes)) {
            throw usedBy(owner) + bytes > userLimit
                    ? new OverLimit(
                            "This would take you over the " + (userLimit >> 20) + " MB that each user may store here.",
                            "Delete cases or links that you no longer need, under My cases.")
                    : new OverLimit(
                            "The server's storage is full.", "Tell whoever runs it, and download your case meanwhile.");
        }
    }
}

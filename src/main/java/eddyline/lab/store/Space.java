package eddyline.lab.store;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Keeps what is stored within its limits, for each user and for all together. */
public final class Space {
    /** Charged for every row, so that a great many tiny ones also reach the limit. */
    static final long ROW_BYTES = 2048;

    private static final String EVERYTHING =
            "(select owner, bytes from cases union all select owner, bytes from runs union all select owner, bytes from shares) kept";

    private final JdbcClient sql;
    private final long userLimit;
    private final long totalLimit;

    /** Counted now and then, and added to in between, so it errs on the high side. */
    private final AtomicLong total = new AtomicLong();

    public Space(Database database, long userLimit, long totalLimit) {
        sql = database.sql;
        this.userLimit = userLimit;
        this.totalLimit = totalLimit;
        recount();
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

    /** Whether so many more bytes fit, if need be once the user's oldest finished runs have lost their fields. */
    boolean makeRoom(String owner, long bytes) {
        if (bytes <= 0) {
            return true;
        }
        if (total.get() + bytes > totalLimit) {
            recount();
        }
        long lacking = Math.max(usedBy(owner) + bytes - userLimit, total.get() + bytes - totalLimit);
        if (lacking > 0 && !dropOldFields(owner, lacking)) {
            return false;
        }
        total.addAndGet(bytes);
        return true;
    }

    /** Drops nothing unless that would be enough. */
    private boolean dropOldFields(String owner, long lacking) {
        record Fields(String run, long bytes) {}
        List<Fields> oldestFirst = sql.sql("""
                        select id, octet_length(standing) from runs
                        where owner = ? and standing is not null and phase in ('ENDED', 'STOPPED') order by started""")
                .param(owner)
                .query((row, _) -> new Fields(row.getString(1), row.getLong(2)))
                .list();
        if (oldestFirst.stream().mapToLong(Fields::bytes).sum() < lacking) {
            return false;
        }
        long freed = 0;
        for (Iterator<Fields> next = oldestFirst.iterator(); freed < lacking; ) {
            Fields fields = next.next();
            sql.sql("update runs set standing = null, bytes = bytes - ? where id = ? and standing is not null")
                    .params(fields.bytes(), fields.run())
                    .update();
            freed += fields.bytes();
        }
        total.addAndGet(-freed);
        return true;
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

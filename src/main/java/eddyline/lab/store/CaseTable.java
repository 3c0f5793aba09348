package eddyline.lab.store;

import eddyline.lab.database.Database;
import eddyline.lab.database.Keys;
import eddyline.model.CaseDocument;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Users' cases. Every query names the owner, so that an id alone opens nothing. */
public final class CaseTable {
    /** A line of a user's list. */
    public record Entry(String id, String title, Instant changed) {}

    /** A case under its id. */
    public record Filed(String id, CaseDocument document) {}

    private final JdbcClient sql;
    private final StorageQuota space;

    public CaseTable(Database database, StorageQuota space) {
        sql = database.sql;
        this.space = space;
    }

    public List<Entry> list(String owner) {
        return sql.sql("select id, title, changed from cases where owner = ? order by changed desc, id")
                .param(owner)
                .query((row, _) ->
                        new Entry(row.getString("id"), row.getString("title"), Columns.instant(row, "changed")))
                .list();
    }

    public Optional<Filed> find(String owner, String id) {
        return first("where owner = ? and id = ?", owner, id);
    }

    /** Whether a case that was more than looked at has this document's title. */
    public boolean hasNamesakeOf(String owner, CaseDocument document) {
        return first("where owner = ? and wanted and title = ?", owner, Columns.titleOf(document))
                .isPresent();
    }

    public Optional<Filed> findOpen(String owner) {
        return first("where owner = ? and id = (select open_case from users where id = ?)", owner, owner);
    }

    private Optional<Filed> first(String condition, String owner, String other) {
        return sql.sql("select id, source from cases " + condition + " limit 1")
                .params(owner, other)
                .query((row, _) -> new Filed(row.getString("id"), Columns.source(row)))
                .optional();
    }

    /**
     * Adds or replaces a case.
     *
     * @param wanted false for one that is only being looked at
     * @throws OverLimit if there is no space for it
     */
    public void save(String owner, Filed filed, boolean wanted) {
        write(owner, filed, wanted, growth -> space.require(owner, growth));
    }

    /** For a user who has no case. It is stored even on a full server, or they could not be told that it is full. */
    public Filed openFirst(String owner, CaseDocument document) {
        Filed first = new Filed(Keys.id(), document);
        write(owner, first, false, _ -> {});
        markOpen(owner, first.id());
        return first;
    }

    private void write(String owner, Filed filed, boolean wanted, LongConsumer admit) {
        String text = filed.document().portable();
        byte[] source = text.getBytes(StandardCharsets.UTF_8);
        Optional<Long> before = sql.sql("select bytes from cases where owner = ? and id = ?")
                .params(owner, filed.id())
                .query(Long.class)
                .optional();
        long bytes = StorageQuota.ROW_BYTES + source.length;
        admit.accept(bytes - before.orElse(0L));
        sql.sql(
                        before.isPresent()
                                ? "update cases set title = ?, source = ?, hash = ?, wanted = ?, bytes = ?, changed = ? where owner = ? and id = ?"
                                : "insert into cases (title, source, hash, wanted, bytes, changed, owner, id) values (?, ?, ?, ?, ?, ?, ?, ?)")
                .params(
                        Columns.titleOf(filed.document()),
                        source,
                        Keys.hash(text),
                        wanted,
                        bytes,
                        Columns.now(),
                        owner,
                        filed.id())
                .update();
    }

    public void markWanted(String owner, String id) {
        sql.sql("update cases set wanted = true where owner = ? and id = ?")
                .params(owner, id)
                .update();
    }

    /** Also forgets the cases that were only looked at, so that browsing the gallery leaves no litter. */
    public void markOpen(String owner, String id) {
        sql.sql("update users set open_case = ? where id = ?").params(id, owner).update();
        sql.sql("delete from cases where owner = ? and id <> ? and not wanted")
                .params(owner, id)
                .update();
    }

    /** The ids of those that were edited, run, studied or shared. */
    public List<String> wanted(String owner) {
        return sql.sql("select id from cases where owner = ? and wanted order by changed")
                .param(owner)
                .query((row, _) -> row.getString("id"))
                .list();
    }

    /** Its runs, studies and live links go with it. */
    public void delete(String owner, String id) {
        sql.sql("delete from cases where owner = ? and id = ?")
                .params(owner, id)
                .update();
    }
}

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
    public record StoredCase(String id, CaseDocument document) {}

    private final JdbcClient sql;
    private final StorageQuota storageQuota;

    public CaseTable(Database database, StorageQuota storageQuota) {
        sql = database.sql;
        this.storageQuota = storageQuota;
    }

    public List<Entry> list(String owner) {
        return sql.sql("select id, title, changed from cases where owner = ? order by changed desc, id")
                .param(owner)
                .query((row, _) ->
                        new Entry(row.getString("id"), row.getString("title"), Columns.instant(row, "changed")))
                .list();
    }

    public Optional<StoredCase> find(String owner, String id) {
        return first("where owner = ? and id = ?", owner, id);
    }

    /** Whether one of the user's kept cases has this document's title. */
    public boolean hasCaseTitledLike(String owner, CaseDocument document) {
        return first("where owner = ? and wanted and title = ?", owner, Columns.titleOf(document))
                .isPresent();
    }

    public Optional<StoredCase> findOpen(String owner) {
        return first("where owner = ? and id = (select open_case from users where id = ?)", owner, owner);
    }

    private Optional<StoredCase> first(String condition, String owner, String other) {
        return sql.sql("select id, source from cases " + condition + " limit 1")
                .params(owner, other)
                .query((row, _) -> new StoredCase(row.getString("id"), Columns.source(row)))
                .optional();
    }

    /**
     * Adds or replaces a case.
     *
     * @param isKept false for one that is only being looked at
     * @throws OverLimit if there is no space for it
     */
    public void save(String owner, StoredCase storedCase, boolean isKept) {
        write(owner, storedCase, isKept, growth -> storageQuota.require(owner, growth));
    }

    /** For a user who has no case. It is stored even on a full server, or they could not be told that it is full. */
    public StoredCase openFirst(String owner, CaseDocument document) {
        StoredCase first = new StoredCase(Keys.id(), document);
        write(owner, first, false, _ -> {});
        markOpen(owner, first.id());
        return first;
    }

    private void write(String owner, StoredCase storedCase, boolean isKept, LongConsumer admit) {
        String text = storedCase.document().portable();
        byte[] source = text.getBytes(StandardCharsets.UTF_8);
        Optional<Long> before = sql.sql("select bytes from cases where owner = ? and id = ?")
                .params(owner, storedCase.id())
                .query(Long.class)
                .optional();
        long bytes = StorageQuota.ROW_BYTES + source.length;
        admit.accept(bytes - before.orElse(0L));
        sql.sql(
                        before.isPresent()
                                ? "update cases set title = ?, source = ?, hash = ?, wanted = ?, bytes = ?, changed = ? where owner = ? and id = ?"
                                : "insert into cases (title, source, hash, wanted, bytes, changed, owner, id) values (?, ?, ?, ?, ?, ?, ?, ?)")
                .params(
                        Columns.titleOf(storedCase.document()),
                        source,
                        Keys.hash(text),
                        isKept,
                        bytes,
                        Columns.now(),
                        owner,
                        storedCase.id())
                .update();
    }

    public void markKept(String owner, String id) {
        sql.sql("update cases set wanted = true where owner = ? and id = ?")
                .params(owner, id)
                .update();
    }

    /** Also deletes the cases that were only viewed, so that browsing the gallery adds nothing to the library. */
    public void markOpen(String owner, String id) {
        sql.sql("update users set open_case = ? where id = ?").params(id, owner).update();
        sql.sql("delete from cases where owner = ? and id <> ? and not wanted")
                .params(owner, id)
                .update();
    }

    /** The ids of those that were edited, run, studied or shared. */
    public List<String> keptIds(String owner) {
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

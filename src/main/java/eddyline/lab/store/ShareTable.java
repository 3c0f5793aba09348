package eddyline.lab.store;

import eddyline.lab.database.Database;
import eddyline.lab.database.Keys;
import eddyline.model.CaseDocument;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Shared links. The id is all that a reader needs. */
public final class ShareTable {
    /** The columns are explained in the migration. */
    public record Entry(String id, String owner, @Nullable String liveCase, String title, String look, Instant made) {}

    private static final String ENTRY = "select id, owner, live_case, title, look, made from shares ";

    private final JdbcClient sql;
    private final StorageQuota storageQuota;

    public ShareTable(Database database, StorageQuota storageQuota) {
        sql = database.sql;
        this.storageQuota = storageQuota;
    }

    /** Throws an {@code OverLimit} if there is no space. */
    public Entry add(
            String owner,
            @Nullable String liveCase,
            CaseDocument document,
            String look,
            byte @Nullable [] encodedState) {
        byte[] source = Columns.bytesOf(document);
        long bytes = StorageQuota.ROW_BYTES + source.length + (encodedState == null ? 0 : encodedState.length);
        storageQuota.require(owner, bytes);
        Entry entry = new Entry(Keys.id(), owner, liveCase, Columns.titleOf(document), look, Instant.now());
        sql.sql(
                        "insert into shares (id, owner, live_case, title, source, look, standing, bytes, made) values (?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(Arrays.asList(
                        entry.id(),
                        owner,
                        liveCase,
                        entry.title(),
                        source,
                        look,
                        encodedState,
                        bytes,
                        entry.made().toEpochMilli()))
                .update();
        return entry;
    }

    public Optional<Entry> find(String id) {
        return Keys.isId(id)
                ? sql.sql(ENTRY + "where id = ?")
                        .param(id)
                        .query(ShareTable::read)
                        .optional()
                : Optional.empty();
    }

    /** The latest come first. */
    public List<Entry> of(String owner) {
        return sql.sql(ENTRY + "where owner = ? order by made desc")
                .param(owner)
                .query(ShareTable::read)
                .list();
    }

    private static Entry read(ResultSet row, int index) throws SQLException {
        return new Entry(
                row.getString("id"),
                row.getString("owner"),
                row.getString("live_case"),
                row.getString("title"),
                row.getString("look"),
                Columns.instant(row, "made"));
    }

    public Optional<StoredBlobs> blobs(String id) {
        return sql.sql("select source, standing from shares where id = ?")
                .param(id)
                .query(StoredBlobs::read)
                .optional();
    }

    /** Whether it was the owner's to delete. */
    public boolean delete(String owner, String id) {
        return sql.sql("delete from shares where owner = ? and id = ?")
                        .params(owner, id)
                        .update()
                == 1;
    }
}

package eddyline.lab.store;

import eddyline.lab.database.Database;
import eddyline.model.CaseDocument;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Each case's latest finished study of each kind. The columns are explained in the migration. */
public final class StudyTable {
    /** Maps a row to a value. */
    public interface Reader<T> {
        T read(CaseDocument studied, byte[] findings);
    }

    private final JdbcClient sql;
    private final StorageQuota storageQuota;

    public StudyTable(Database database, StorageQuota storageQuota) {
        sql = database.sql;
        this.storageQuota = storageQuota;
    }

    /** Adds or replaces one. Throws an {@code OverLimit} if there is no space. */
    public void save(String owner, String caseId, String kind, CaseDocument studied, byte[] findings) {
        byte[] source = Columns.bytesOf(studied);
        Optional<Long> before = sql.sql("select bytes from studies where owner = ? and case_id = ? and kind = ?")
                .params(owner, caseId, kind)
                .query(Long.class)
                .optional();
        long bytes = StorageQuota.ROW_BYTES + source.length + findings.length;
        storageQuota.require(owner, bytes - before.orElse(0L));
        sql.sql(
                        before.isPresent()
                                ? "update studies set source = ?, findings = ?, bytes = ?, made = ? where owner = ? and case_id = ? and kind = ?"
                                : "insert into studies (source, findings, bytes, made, owner, case_id, kind) values (?, ?, ?, ?, ?, ?, ?)")
                .params(source, findings, bytes, Columns.now(), owner, caseId, kind)
                .update();
    }

    public int count(String owner) {
        return sql.sql("select count(*) from studies where owner = ?")
                .param(owner)
                .query(Integer.class)
                .single();
    }

    /** The earliest comes first. */
    public <T> List<T> of(String owner, String caseId, Reader<T> reader) {
        return sql.sql("select source, findings from studies where owner = ? and case_id = ? order by made")
                .params(owner, caseId)
                .query((row, _) -> reader.read(Columns.source(row), row.getBytes("findings")))
                .list();
    }
}

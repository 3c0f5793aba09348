package eddyline.lab.store;

import eddyline.model.CaseDocument;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;

/** The large part of a stored run or link: its case, and its result if it has one. */
public record StoredBlobs(CaseDocument document, Optional<byte[]> runState) {
    static StoredBlobs read(ResultSet row, int index) throws SQLException {
        return new StoredBlobs(Columns.source(row), Optional.ofNullable(row.getBytes("standing")));
    }
}

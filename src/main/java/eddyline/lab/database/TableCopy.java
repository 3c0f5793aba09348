package eddyline.lab.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies whatever tables one database has into those of the same names in another, of any vendor. */
final class TableCopy {
    private record Column(String name, String type) {}

    private TableCopy() {}

    /** In one transaction, after which the target's tables hold these rows alone. Returns how many each has. */
    static Map<String, Long> replaceAll(Connection from, Connection to) throws SQLException {
        List<String> tables = parentsFirst(tablesOf(from), to);
        Map<String, Long> counts = new LinkedHashMap<>();
        to.setAutoCommit(false);
        try (Statement statement = to.createStatement()) {
            for (String table : tables.reversed()) {
                statement.executeUpdate("delete from " + table);
            }
            for (String table : tables) {
                counts.put(table, copy(table, from, to));
            }
            to.commit();
        }
        return counts;
    }

    /** In lower case, and without the record of migrations, which differs between vendors. */
    static List<String> tablesOf(Connection database) throws SQLException {
        List<String> tables = new ArrayList<>();
        try (ResultSet rows =
                database.getMetaData().getTables(null, database.getSchema(), "%", new String[] {"TABLE"})) {
            while (rows.next()) {
                tables.add(rows.getString("TABLE_NAME").toLowerCase(Locale.ROOT));
            }
        }
        tables.remove(Schema.HISTORY);
        return tables;
    }

    private static List<String> parentsFirst(List<String> tables, Connection database) throws SQLException {
        List<String> ordered = new ArrayList<>();
        Set<String> visited = new HashSet<>();
        for (String table : tables) {
            addAfterParents(table, database, visited, ordered);
        }
        return ordered;
    }

    private static void addAfterParents(String table, Connection database, Set<String> visited, List<String> ordered)
            throws SQLException {
        if (!visited.add(table)) {
            return;
        }
        List<String> parents = new ArrayList<>();
        try (ResultSet keys = database.getMetaData().getImportedKeys(null, database.getSchema(), table)) {
            while (keys.next()) {
                parents.add(keys.getString("PKTABLE_NAME"));
            }
        }
        for (String parent : parents) {
            addAfterParents(parent, database, visited, ordered);
        }
        ordered.add(table);
    }

    /** One row at a time, since a row may hold many megabytes. */
    private static long copy(String table, Connection from, Connection to) throws SQLException {
        List<Column> columns = columnsOf(table, to);
        String names = String.join(", ", columns.stream().map(Column::name).toList());
        String marks = String.join(", ", Collections.nCopies(columns.size(), "?"));
        long count = 0;
        try (Statement select = from.createStatement();
                ResultSet row = select.executeQuery("select " + names + " from " + table);
                PreparedStatement insert =
                        to.prepareStatement("insert into " + table + " (" + names + ") values (" + marks + ")")) {
            while (row.next()) {
                for (int index = 1; index <= columns.size(); index++) {
                    insert.setObject(index, valueOf(row, index, columns.get(index - 1)));
                }
                count += insert.executeUpdate();
            }
        }
        return count;
    }

    private static List<Column> columnsOf(String table, Connection database) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet none = statement.executeQuery("select * from " + table + " where 1 = 0")) {
            ResultSetMetaData shape = none.getMetaData();
            List<Column> columns = new ArrayList<>();
            for (int index = 1; index <= shape.getColumnCount(); index++) {
                columns.add(new Column(
                        shape.getColumnName(index),
                        shape.getColumnTypeName(index).toLowerCase(Locale.ROOT)));
            }
            return columns;
        }
    }

    /** SQLite gives a truth value as a number, and H2 gives bytes as a stream. */
    private static @Nullable Object valueOf(ResultSet row, int index, Column target) throws SQLException {
        Object value = switch (target.type()) {
            case "bool", "boolean" -> row.getBoolean(index);
            case "blob", "bytea" -> row.getBytes(index);
            default -> row.getObject(index);
        };
        return row.wasNull() ? null : value;
    }
}

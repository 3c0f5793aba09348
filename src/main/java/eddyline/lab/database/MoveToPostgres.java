package eddyline.lab.database;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;

/** Copies an embedded lab into PostgreSQL, whole or not at all. The embedded one stays as it is. */
public final class MoveToPostgres {
    private MoveToPostgres() {}

    /**
     * Returns how many rows each table has.
     *
     * @throws SettingException if it cannot
     */
    public static Map<String, Long> run(Path folder, String postgres) {
        if (!Restore.hasLabIn(folder)) {
            throw new SettingException("There is no lab in " + folder + ". Name its folder with --data.");
        }
        try (Database from = Database.open(folder, "");
                Database to = Database.open(folder, postgres)) {
            to.claimForServer();
            // A server that was started there too early may have had visitors, and that alone is no obstacle.
            if (Schema.hasUserWork(to.sql)) {
                throw new SettingException(
                        "The PostgreSQL database already holds a lab, and nothing was moved. Name an empty one.");
            }
            try (Connection source = from.source().getConnection();
                    Connection target = to.source().getConnection()) {
                return TableCopy.replaceAll(source, target);
            }
        } catch (SQLException | DataAccessException failure) {
            throw new SettingException(
                    "Nothing was moved: "
                            + NestedExceptionUtils.getMostSpecificCause(failure).getMessage()
                            + " Mend that, and run the command again.",
                    failure);
        }
    }
}

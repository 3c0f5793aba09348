package eddyline.lab.database;

import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationVersion;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The migrations that create and upgrade the tables of each kind of database. */
enum Schema {
    SQLITE("db/sqlite", "blob"),
    POSTGRESQL("db/postgresql", "bytea");

    /** Flyway's own table. */
    static final String HISTORY = "flyway_schema_history";

    private final String ownMigrations;
    private final String bytesType;

    Schema(String ownMigrations, String bytesType) {
        this.ownMigrations = ownMigrations;
        this.bytesType = bytesType;
    }

    /** Throws a {@link SettingException} if it cannot. */
    void migrate(DataSource source) {
        migrate(source, MigrationVersion.LATEST);
    }

    void migrate(DataSource source, MigrationVersion target) {
        try {
            Flyway.configure(getClass().getClassLoader())
                    .dataSource(source)
                    .locations("db/common", ownMigrations)
                    .placeholders(Map.of("bytes", bytesType, "text", "text"))
                    .ignoreMigrationPatterns(new String[0])
                    .target(target)
                    .load()
                    .migrate();
        } catch (FlywayException unusable) {
            throw new SettingException(
                    "The database cannot be brought up to date, and may be from a later version of Eddyline: "
                            + unusable.getMessage(),
                    unusable);
        }
    }

    /** Whether anyone has done more there than look at the page. It asks only for what version 1 has. */
    static boolean hasUserWork(JdbcClient sql) {
        return sql.sql("""
                select exists (select 1 from cases where wanted) or exists (select 1 from runs)
                  or exists (select 1 from shares) or exists (select 1 from credentials where kind <> 'COOKIE')""").query(Boolean.class).single();
    }
}

package eddyline.lab.store;

import eddyline.lab.database.Database;
import eddyline.lab.database.Keys;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Users, and the secrets by which they are known. Of a secret only the hash is stored. */
public final class UserTable {
    /** What a secret is good for. */
    public enum Credential {
        COOKIE,
        RECOVERY,
        TOKEN
    }

    /** The columns are explained in the migration. */
    public record User(
            String id,
            @Nullable String name,
            @Nullable String subject,
            @Nullable String classProof,
            @Nullable String adminProof,
            Instant seen) {}

    private final JdbcClient sql;

    public UserTable(Database database) {
        sql = database.sql;
    }

    /** What tells this database from others. It is generated when first asked for. */
    public String labId() {
        return sql.sql("select id from lab_identity")
                .query(String.class)
                .optional()
                .orElseGet(() -> {
                    String id = Keys.id();
                    sql.sql("insert into lab_identity (id) values (?)")
                            .param(id)
                            .update();
                    return id;
                });
    }

    public String add() {
        String id = Keys.id();
        sql.sql("insert into users (id, seen) values (?, ?)")
                .params(id, Columns.now())
                .update();
        return id;
    }

    public Optional<User> bySecret(Credential kind, String secret) {
        return sql.sql(
                        "select u.* from users u join credentials c on c.owner = u.id where c.hash = ? and c.kind = ? and c.expires > ?")
                .params(Keys.hash(secret), kind.name(), Columns.now())
                .query(UserTable::read)
                .optional();
    }

    public Optional<User> find(String id) {
        return sql.sql("select * from users where id = ?")
                .param(id)
                .query(UserTable::read)
                .optional();
    }

    public Optional<User> bySubject(String subject) {
        return sql.sql("select * from users where subject = ?")
                .param(subject)
                .query(UserTable::read)
                .optional();
    }

    /** The most recently seen come first. */
    public List<User> latest(int most) {
        return latest("", most);
    }

    /** The same, filtered by name or id. Databases differ in case folding, so the matching is done here. */
    public List<User> latest(String text, int most) {
        String sought = text.strip().toLowerCase(Locale.ROOT);
        try (Stream<User> all = sql
                .sql("select * from users order by seen desc, id limit ?")
                .param(sought.isEmpty() ? most : Integer.MAX_VALUE)
                .query(UserTable::read)
                .stream()) {
            return all.filter(user -> (Objects.requireNonNullElse(user.name(), "") + " " + user.id())
                            .toLowerCase(Locale.ROOT)
                            .contains(sought))
                    .limit(most)
                    .toList();
        }
    }

    public int count() {
        return sql.sql("select count(*) from users").query(Integer.class).single();
    }

    private static User read(ResultSet row, int index) throws SQLException {
        return new User(
                row.getString("id"),
                row.getString("name"),
                row.getString("subject"),
                row.getString("class_proof"),
                row.getString("admin_proof"),
                Columns.instant(row, "seen"));
    }

    /** A new secret of the user's, which lasts for ever if it has no lifetime. */
    public String issue(String user, Credential kind, @Nullable Duration lifetime) {
        String secret = Keys.secret();
        long expires = lifetime == null ? Long.MAX_VALUE : Columns.now() + lifetime.toMillis();
        sql.sql("insert into credentials (hash, owner, kind, expires) values (?, ?, ?, ?)")
                .params(Keys.hash(secret), user, kind.name(), expires)
                .update();
        return secret;
    }

    public int count(String user, Credential kind) {
        return sql.sql("select count(*) from credentials where owner = ? and kind = ?")
                .params(user, kind.name())
                .query(Integer.class)
                .single();
    }

    /** Whether the browser with this secret has entered the admin key that the proof was made from. */
    public boolean hasAdminProof(String secret, String proof) {
        return sql.sql("select count(*) from credentials where hash = ? and admin_proof = ?")
                        .params(Keys.hash(secret), proof)
                        .query(Integer.class)
                        .single()
                > 0;
    }

    public void setAdminProofOfSecret(String secret, String proof) {
        sql.sql("update credentials set admin_proof = ? where hash = ?")
                .params(proof, Keys.hash(secret))
                .update();
    }

    public void revoke(String secret) {
        sql.sql("delete from credentials where hash = ?")
                .param(Keys.hash(secret))
                .update();
    }

    public void revokeAll(String user, Credential kind) {
        sql.sql("delete from credentials where owner = ? and kind = ?")
                .params(user, kind.name())
                .update();
    }

    public void setName(String user, String name) {
        set(user, "name", Columns.label(name));
    }

    public void setSubject(String user, String subject) {
        set(user, "subject", subject);
    }

    public void setClassProof(String user, String proof) {
        set(user, "class_proof", proof);
    }

    public void setAdminProof(String user, String proof) {
        set(user, "admin_proof", proof);
    }

    public void markSeen(String user) {
        set(user, "seen", Columns.now());
    }

    private void set(String user, String column, Object value) {
        sql.sql("update users set " + column + " = ? where id = ?")
                .params(value, user)
                .update();
    }

    /** All that they own goes with them. */
    public void delete(String user) {
        sql.sql("delete from users where id = ?").param(user).update();
    }

    /** Forgets lapsed secrets, and anonymous visitors who have not come back and left nothing behind. */
    public void purge(Instant lastSeenBefore) {
        sql.sql("delete from credentials where expires < ?")
                .param(Columns.now())
                .update();
        sql.sql("""
                delete from users as u where seen < ? and subject is null and name is null
                  and not exists (select 1 from cases where owner = u.id and wanted)
                  and not exists (select 1 from runs where owner = u.id)
                  and not exists (select 1 from shares where owner = u.id)
                  and not exists (select 1 from credentials where owner = u.id and kind <> 'COOKIE')""").param(lastSeenBefore.toEpochMilli()).update();
    }
}

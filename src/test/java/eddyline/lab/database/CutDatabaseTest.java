package eddyline.lab.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import eddyline.StandInProxy;
import eddyline.lab.Lab;
import eddyline.lab.LabFixture;
import eddyline.lab.Postgres;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.config.Store;
import eddyline.lab.record.Pace;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The lab reaches PostgreSQL through a proxy that falls silent, and keeps both of its connections open. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CutDatabaseTest extends LabFixture {
    private static final int TIMEOUT_SECONDS = 2;

    private final String direct = Postgres.newDatabase();
    private final JdbcClient observer = JdbcClient.create(new DriverManagerDataSource(direct));
    private StandInProxy proxy;

    @Override
    public String database() {
        int port = URI.create(direct.substring("jdbc:".length())).getPort();
        proxy = new StandInProxy(port);
        set(Setting.DATABASE_TIMEOUT_SECONDS, TIMEOUT_SECONDS);
        return direct.replace(":" + port + "/", ":" + proxy.port() + "/");
    }

    @AfterEach
    @Override
    public void closeLab() {
        super.closeLab();
        proxy.close();
    }

    private Lab anotherServer(String address) {
        return new Lab(
                Settings.read(
                        data,
                        Map.of(
                                Setting.DATABASE.variable(),
                                address,
                                Setting.DATABASE_TIMEOUT_SECONDS.variable(),
                                String.valueOf(TIMEOUT_SECONDS))),
                ROD);
    }

    private int count(String rows) {
        return observer.sql("select count(*) from " + rows).query(Integer.class).single();
    }

    private void awaitHealth(boolean isUp) {
        awaitValue(() -> lab.overview().isDatabaseUp(), health -> health == isUp);
    }

    @Test
    void healthTellsOfACutAndWhatWasDoneMeanwhileIsStoredAfterIt() {
        SolverSession session = sessionWith("a", ENDLESS);
        session.setPace(Pace.SLOW);
        session.play();
        awaitSteps(session, 1);
        String other = user("b");

        proxy.cut();
        session.editor().edit(null, document -> document.setText("title", "Meanwhile"));
        assertThat(lab.overview().isDatabaseUp()).isFalse();
        assertThatThrownBy(() -> lab.apiRuns().start(other, CaseDocument.parse(ROD)))
                .isInstanceOf(DataAccessException.class);
        assertThat(session.editor().isSaved()).isFalse();
        awaitValue(
                () -> count("pg_locks join pg_stat_activity using (pid)"
                        + " where locktype = 'advisory' and datname = current_database()"),
                locks -> locks == 0);

        proxy.mend();
        awaitHealth(true);
        await().atMost(Duration.ofMinutes(1))
                .ignoreExceptionsInstanceOf(DataAccessException.class)
                .until(() ->
                        !lab.apiRuns().start(other, CaseDocument.parse(ROD)).isEmpty());
        awaitValue(() -> count("runs where phase = 'ENDED'"), stored -> stored > 0);
        awaitValue(() -> count("cases where title = 'Meanwhile'"), stored -> stored == 1);
        assertThatThrownBy(() -> anotherServer(direct)).hasMessageContaining("Another server");
    }

    @Test
    void aNewServerStartsAfterACutAndTheOldOneWritesNothingBesideIt() {
        String user = user("a");
        proxy.cut();
        try (Lab successor = anotherServer(direct)) {
            proxy.mend();
            awaitValue(successor.overview()::isDatabaseUp, isUp -> isUp);
            assertThat(lab.overview().isDatabaseUp()).isFalse();
            assertThatThrownBy(() -> lab.accounts().rename(user, "Late")).isInstanceOf(DataAccessException.class);
        }
        awaitHealth(true);
    }

    @Test
    void aSilentHolderThatSetNoTimeoutIsEnded() throws SQLException {
        String address = Postgres.newDatabase();
        try (Connection orphan = DriverManager.getConnection(address);
                Statement statement = orphan.createStatement()) {
            statement.execute("select pg_advisory_lock(" + 0x45444459 + ")");
            try (Lab restarted = anotherServer(address)) {
                awaitValue(restarted.overview()::isDatabaseUp, isUp -> isUp);
                assertThat(orphan.isValid(TIMEOUT_SECONDS)).isFalse();
            }
        }
    }

    @Test
    void aWriteThatIsLargerThanTheNetworksBuffersGivesUpToo() throws SQLException {
        try (Database database = Store.open(settings()).database();
                Connection connection = database.source().getConnection();
                PreparedStatement statement = connection.prepareStatement("select length(?)")) {
            statement.setBytes(1, new byte[64 << 20]);
            proxy.cut();
            assertThatThrownBy(statement::execute).isInstanceOf(SQLException.class);
            proxy.mend();
        }
    }
}

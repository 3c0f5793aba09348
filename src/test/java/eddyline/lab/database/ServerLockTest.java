package eddyline.lab.database;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.Postgres;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

@Timeout(120)
class ServerLockTest {
    @Test
    void closingDuringAHeartbeatIsNotTakenForALostConnection() throws InterruptedException {
        CompletableFuture<Thread> heartbeat = new CompletableFuture<>();
        CountDownLatch closed = new CountDownLatch(1);
        DriverManagerDataSource source = new DriverManagerDataSource(Postgres.newDatabase()) {
            @Override
            public Connection getConnection() throws SQLException {
                Connection real = super.getConnection();
                return (Connection) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {Connection.class}, (_, method, arguments) -> {
                            if (method.getName().equals("isValid")) {
                                heartbeat.complete(Thread.currentThread());
                                closed.await();
                            }
                            return method.invoke(real, arguments);
                        });
            }
        };
        AtomicBoolean wasLost = new AtomicBoolean();
        try (ServerLock lock = new ServerLock(source, Duration.ofMinutes(1), () -> wasLost.set(true))) {
            lock.claim();
            var _ = heartbeat.join();
        }
        closed.countDown();
        heartbeat.join().join();

        assertThat(wasLost).isFalse();
    }
}

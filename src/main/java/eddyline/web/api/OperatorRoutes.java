package eddyline.web.api;

import eddyline.lab.Lab;
import eddyline.lab.Overview;
import eddyline.lab.database.DiskFull;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Health, metrics and backup. AccessFilter restricts all but the health check to administrators. */
@RestController
class OperatorRoutes implements HealthIndicator, MeterBinder {
    private final Overview overview;

    OperatorRoutes(Lab lab) {
        overview = lab.overview();
    }

    @Override
    public Health health() {
        if (overview.isDiskFull()) {
            // Unlike details, a description is shown to everyone.
            return Health.status(new Status(Status.DOWN.getCode(), DiskFull.PROBLEM.cause()))
                    .build();
        }
        return (overview.isDatabaseUp() ? Health.up() : Health.down()).build();
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Map.<String, ToLongFunction<Overview.Load>>of(
                        "users", Overview.Load::users,
                        "sessions", Overview.Load::sessions,
                        "runs.solving", Overview.Load::solving,
                        "runs.queued", Overview.Load::queued,
                        "memory.reserved", Overview.Load::memoryBytes,
                        "storage", Overview.Load::storedBytes)
                .forEach((name, figure) -> Gauge.builder("eddyline." + name, () -> figure.applyAsLong(overview.load()))
                        .register(registry));
        Gauge.builder("eddyline.workers", () -> overview.workers().size()).register(registry);
    }

    @GetMapping("/admin/backup")
    void backUp(HttpServletResponse response) throws IOException {
        if (overview.canBackUp()) {
            response.setContentType("application/zip");
            response.setHeader(
                    HttpHeaders.CONTENT_DISPOSITION,
                    "attachment; filename=eddyline-" + LocalDate.now(ZoneOffset.UTC) + ".zip");
            overview.backUp(response.getOutputStream());
        } else {
            response.setStatus(HttpStatus.CONFLICT.value());
            response.setContentType("text/plain;charset=UTF-8");
            response.getWriter().println("This server keeps its data in PostgreSQL. Back that up with pg_dump.");
        }
    }
}

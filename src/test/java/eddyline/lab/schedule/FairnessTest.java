package eddyline.lab.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.lab.ApiRuns;
import eddyline.lab.LabFixture;
import eddyline.lab.account.Accounts;
import eddyline.lab.config.Setting;
import eddyline.lab.database.OverLimit;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.result.Status;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FairnessTest extends LabFixture {
    /** Memory for one run of the rod, but not two. */
    private static final double ONE_ROD_MB = 0.02;

    private ApiRuns.Report report(String name, String id) {
        return lab.apiRuns().report(user(name), id).orElseThrow();
    }

    private String start(String name, String text) {
        return lab.apiRuns().start(user(name), CaseDocument.parse(text));
    }

    @Test
    void aShortRunEndsWhileLongOnesFillEveryCore() {
        for (int i = 0; i < 2 * Runtime.getRuntime().availableProcessors(); i++) {
            sessionWith("busy" + i, ENDLESS).play();
        }
        sessionOf("newcomer").play();

        assertThat(awaitEnd(sessionOf("newcomer")).result().summary().status()).isEqualTo(Status.CONVERGED);
        assertThat(sessionOf("busy0").state().phase()).isEqualTo(Phase.RUNNING);
    }

    @Test
    void aCoreIsSharedBetweenUsersAndNotBetweenTheirJobs() {
        Map<String, AtomicInteger> slices = Map.of("one job", new AtomicInteger(), "five jobs", new AtomicInteger());
        try (Scheduler scheduler = new Scheduler(1)) {
            List<Scheduler.Job> jobs = new CopyOnWriteArrayList<>();
            for (int i = 0; i < 6; i++) {
                int index = i;
                String user = i == 0 ? "one job" : "five jobs";
                jobs.add(scheduler.job(user, _ -> {
                    long until = Scheduler.cpuNanos() + 1_000_000;
                    while (Scheduler.cpuNanos() < until) {
                        Thread.onSpinWait();
                    }
                    slices.get(user).incrementAndGet();
                    jobs.get(index).wake(0);
                }));
            }
            jobs.forEach(job -> job.wake(0));
            awaitValue(() -> slices.get("five jobs").get(), count -> count > 300);
        }
        assertThat((double) slices.get("one job").get()
                        / slices.get("five jobs").get())
                .isBetween(0.7, 1.3);
    }

    @Test
    void aNewcomerGetsATurnAlthoughEveryoneElseIsOverdue() throws InterruptedException {
        List<String> served = new CopyOnWriteArrayList<>();
        try (Scheduler scheduler = new Scheduler(1)) {
            List<Scheduler.Job> regulars = IntStream.range(0, 30)
                    .mapToObj(i -> scheduler.job("regular " + i, _ -> served.add("regular")))
                    .toList();
            regulars.forEach(job -> job.wake(0));
            awaitValue(served::size, count -> count == 30);
            served.clear();
            // Longer than twice a fair turn.
            Duration overdue = Duration.ofMillis(600);
            Thread.sleep(overdue);

            synchronized (scheduler) {
                regulars.forEach(job -> job.wake(-overdue.toNanos()));
                scheduler.job("newcomer", _ -> served.add("newcomer")).wake(0);
            }

            assertThat(awaitValue(() -> served, all -> all.size() == 31).indexOf("newcomer"))
                    .isLessThan(15);
        }
    }

    @Test
    void aStepThatTakesVeryLongDoesNotHoldUpOthers() {
        Semaphore stuck = new Semaphore(0);
        try (Scheduler scheduler = new Scheduler(1)) {
            scheduler.job("heavy", _ -> stuck.acquireUninterruptibly()).wake(0);
            awaitValue(stuck::hasQueuedThreads, waiting -> waiting);
            scheduler.job("light", _ -> stuck.release()).wake(0);
            awaitValue(stuck::hasQueuedThreads, waiting -> !waiting);
        }
    }

    @Test
    void exportsTakeTurnsByUserAndHoldUpNoSlice() {
        Semaphore stuck = new Semaphore(0);
        List<String> made = new CopyOnWriteArrayList<>();
        try (Scheduler scheduler = new Scheduler(1)) {
            UserTaskQueue greedy = new UserTaskQueue("greedy", scheduler);
            var _ = greedy.submit(() -> stuck.tryAcquire(1, TimeUnit.MINUTES));
            awaitValue(stuck::hasQueuedThreads, waiting -> waiting);
            assertThatThrownBy(() -> IntStream.range(0, 9).forEach(_ -> {
                        var _ = greedy.submit(() -> made.add("greedy"));
                    }))
                    .isInstanceOf(OverLimit.class);
            var _ = new UserTaskQueue("modest", scheduler).submit(() -> made.add("modest"));

            scheduler
                    .job("solving", _ -> {
                        made.add("slice");
                        stuck.release();
                    })
                    .wake(0);

            assertThat(awaitValue(() -> made, all -> all.size() == 10)).startsWith("slice", "modest");
        }
    }

    @Test
    void aRunWithoutMemoryGetsAPlaceInTheQueueAndThenItsTurn() {
        reopenWith(Setting.MEMORY_MB, ONE_ROD_MB);
        String first = start("a", ENDLESS);
        awaitValue(() -> report("a", first), run -> run.summary() != null);
        String second = start("b", ROD);

        assertThat(awaitValue(() -> report("b", second), run -> run.queuePlace() == 1)
                        .summary())
                .isNull();
        lab.apiRuns().setPhase(user("a"), first, Phase.STOPPED);
        awaitValue(() -> report("b", second), run -> run.phase() == Phase.ENDED);
    }

    @Test
    void anUnwatchedRunIsEvictedForAWatchedOneAndComesBack() {
        reopenWith(Setting.MEMORY_MB, ONE_ROD_MB);
        SolverSession away = sessionWith("away", ENDLESS);
        SolverSession here = sessionWith("here", ENDLESS);
        away.play();
        awaitSteps(away, 100);
        try (Subscriber _ = here.subscribe(Duration.ofSeconds(1), () -> {})) {
            here.play();
            awaitSteps(here, 100);
            long steps =
                    awaitState(away, state -> state.queuePlace() == 1).result().steps();
            here.stop();
            assertThat(awaitSteps(away, steps + 1).result().changedInMidRun()).isFalse();
        }
    }

    @Test
    void pausedRunsThatWaitToTakeAStepEachGetTheirs() {
        reopenWith(Setting.MEMORY_MB, ONE_ROD_MB);
        String first = start("a", ENDLESS);
        awaitValue(() -> report("a", first), run -> run.summary() != null);
        List<SolverSession> stepping = List.of(sessionWith("b", ENDLESS), sessionWith("c", ENDLESS));
        stepping.forEach(SolverSession::step);
        awaitValue(() -> lab.overview().load().queued(), queued -> queued == 2);

        lab.apiRuns().setPhase(user("a"), first, Phase.STOPPED);

        stepping.forEach(session -> awaitSteps(session, 1));
    }

    @Test
    void aScriptsRunsAreQueuedAndThenRefused() {
        set(Setting.API_RUNS_SOLVING, 1);
        reopenWith(Setting.API_RUNS_UNDER_WAY, 2);
        String first = start("a", ENDLESS);
        awaitValue(() -> report("a", first), run -> run.summary() != null);
        String second = start("a", ENDLESS);

        awaitValue(() -> report("a", second), run -> run.queuePlace() == 1);
        assertThatThrownBy(() -> start("a", ROD)).isInstanceOf(OverLimit.class).hasMessageContaining("2 runs");
        String others = start("b", ROD);
        awaitValue(() -> report("b", others), run -> run.phase() == Phase.ENDED);
    }

    @Test
    void pausingAndResumingDoesNotJumpTheQueue() {
        reopenWith(Setting.API_RUNS_SOLVING, 1);
        String first = start("a", ENDLESS);
        awaitValue(() -> report("a", first), run -> run.summary() != null);
        lab.apiRuns().setPhase(user("a"), first, Phase.PAUSED);
        String second = start("a", ENDLESS);
        awaitValue(() -> report("a", second), run -> run.summary() != null);
        lab.apiRuns().setPhase(user("a"), first, Phase.RUNNING);

        awaitValue(() -> report("a", first), run -> run.queuePlace() == 1);
    }

    @Test
    void aRunThatIsPausedInTheQueueLeavesIt() {
        reopenWith(Setting.API_RUNS_SOLVING, 1);
        String first = start("a", ENDLESS);
        awaitValue(() -> report("a", first), run -> run.summary() != null);
        String second = start("a", ROD);
        awaitValue(() -> report("a", second), run -> run.queuePlace() == 1);

        lab.apiRuns().setPhase(user("a"), second, Phase.PAUSED);
        awaitValue(() -> report("a", second), run -> run.queuePlace() == 0);
        lab.apiRuns().setPhase(user("a"), first, Phase.STOPPED);
        lab.apiRuns().setPhase(user("a"), second, Phase.RUNNING);
        awaitValue(() -> report("a", second), run -> run.phase() == Phase.ENDED);
    }

    @Test
    void aCaseThatCouldNeverFitIsRefusedBeforeItIsBuilt() {
        reopenWith(Setting.MEMORY_MB, ONE_ROD_MB);
        SolverSession session = sessionWith("a", ROD.replace("x: 20", "x: 9000"));
        session.play();

        assertThat(awaitEnd(session).failures().getFirst().cause()).contains("MB of memory");
        assertThatThrownBy(() -> start("a", ROD.replace("x: 20", "x: 9000"))).isInstanceOf(OverLimit.class);
        assertThatThrownBy(() -> start("a", ROD.replace("x: 20", "x: 10001")))
                .isInstanceOf(OverLimit.class)
                .hasMessageContaining("10,000");
    }

    @Test
    void aRunIsStoppedWithItsResultWhenItHasHadItsTime() {
        reopenWith(Setting.RUN_MINUTES, 0.005);
        sessionWith("a", ENDLESS).play();

        SolverSession.State end = awaitEnd(sessionOf("a"));
        assertThat(end.phase()).isEqualTo(Phase.STOPPED);
        assertThat(end.result()).isNotNull();
        assertThat(end.failures().getFirst().cause()).contains("0.005 minutes of processor time");
    }

    @Test
    void anAbandonedRunIsCheckpointedAndUnloadedButAWatchedOneGoesOn() {
        reopenWith(Setting.ABANDON_SECONDS, 1);
        SolverSession watched = sessionWith("here", ENDLESS);
        try (Subscriber _ = watched.subscribe(Duration.ofSeconds(1), () -> {})) {
            watched.play();
            SolverSession abandoned = sessionWith("away", ENDLESS);
            abandoned.play();
            awaitValue(() -> lab.overview().load().sessions(), sessions -> sessions == 1);
            awaitValue(() -> lab.overview().runs().size(), runs -> runs == 1);

            SolverSession back = sessionOf("away");
            assertThat(back).isNotSameAs(abandoned);
            assertThat(back.state().phase()).isEqualTo(Phase.PAUSED);
            back.play();
            assertThat(awaitSteps(back, back.state().result().steps() + 1)
                            .result()
                            .changedInMidRun())
                    .isFalse();
            assertThat(sessionOf("here")).isSameAs(watched);
            assertThat(watched.state().phase()).isEqualTo(Phase.RUNNING);
        }
    }

    @Test
    void newVisitorsAndWrongCodesAreCountedByAddress() {
        set(Setting.CLASS_CODE, "Navier 42");
        set(Setting.WRONG_CODES, 2);
        reopenWith(Setting.NEW_USERS, 1);
        Accounts accounts = lab.accounts();
        accounts.createVisitor("school");

        assertThatThrownBy(() -> accounts.createVisitor("school")).isInstanceOf(OverLimit.class);
        assertThat(accounts.createVisitor("home")).isNotEmpty();
        assertThat(List.of("a", "navier42", "b"))
                .map(code -> accounts.isClassCode(code, "school"))
                .containsExactly(false, true, false);
        assertThatThrownBy(() -> accounts.isClassCode("Navier 42", "school")).isInstanceOf(OverLimit.class);
    }
}

package eddyline.programs.crash;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.web.Client;
import eddyline.web.PageRobot;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** The users of a server that is about to be killed. Whatever it acknowledges, they note in the ledger. */
final class CrashUsers {
    private static final int SCRIPTS = 2;
    private static final int RUNS_IN_A_ROUND = 40;

    /** A server keeps a user's last 1,000 runs, so the scripts take other tokens before they have so many. */
    private static final int ROUNDS_OF_A_TOKEN = 1000 / RUNS_IN_A_ROUND - 1;

    private static final Duration BETWEEN_RUNS = Duration.ofMillis(60);
    private static final Duration POLL = Duration.ofMillis(10);
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** Goes on until the server is gone, and reports each acknowledgement. */
    private interface User {
        void work(Runnable onAcknowledged) throws InterruptedException;
    }

    private final CrashLedger ledger;
    private final List<String> tokens;

    /** Every case has another temperature at its hot end, so that none can pass for another. */
    private final AtomicInteger temperatures = new AtomicInteger();

    CrashUsers(CrashLedger ledger, List<String> tokens) {
        this.ledger = ledger;
        this.tokens = tokens;
    }

    /** The first is for the long run. */
    static int tokensFor(int rounds) {
        return 1 + SCRIPTS * (rounds / ROUNDS_OF_A_TOKEN + 1);
    }

    /** Ends the server so long after each user has had something acknowledged, with all of them still at work. */
    void workUntil(String address, int round, Duration delay, Runnable end) throws InterruptedException {
        if (round == 0) {
            ledger.noteLongRun(
                    tokens.getFirst(), Client.script(address, tokens.getFirst()).start(CrashLedger.LONG_RUN));
        }
        int first = 1 + SCRIPTS * (round / ROUNDS_OF_A_TOKEN);
        List<User> users = List.of(
                done -> type(address, done),
                done -> share(address, done),
                done -> post(address, tokens.get(first), false, done),
                done -> post(address, tokens.get(first + 1), true, done));
        CountDownLatch served = new CountDownLatch(users.size());
        AtomicBoolean isEnding = new AtomicBoolean();
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            users.forEach(user -> threads.execute(() -> act(user, served, isEnding)));
            if (!served.await(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                ledger.fault("A user had nothing acknowledged within " + PATIENCE.toMinutes() + " minutes");
            }
            Thread.sleep(delay);
            isEnding.set(true);
            end.run();
            threads.shutdownNow();
        }
    }

    private void act(User user, CountDownLatch served, AtomicBoolean isEnding) {
        AtomicBoolean isCounted = new AtomicBoolean();
        Runnable count = () -> {
            if (!isCounted.getAndSet(true)) {
                served.countDown();
            }
        };
        try {
            user.work(count);
        } catch (RuntimeException | AssertionError | InterruptedException failure) {
            if (!isEnding.get()) {
                ledger.fault("A user was failed by a live server: " + failure);
            }
            count.run();
        }
    }

    /** One student rewrites the same case for as long as the test lasts. */
    private void type(String address, Runnable onAcknowledged) throws InterruptedException {
        Client browser = ledger.typistAt(address);
        PageRobot page = new PageRobot(browser, "");
        page.click("YAML");
        String text = page.yaml();
        while (true) {
            int hot = temperatures.incrementAndGet();
            text = save(page, text, hot);
            ledger.noteEdit(browser, hot);
            onAcknowledged.run();
        }
    }

    /** Newcomers each write a case, solve it, share the result and make a token. */
    private void share(String address, Runnable onAcknowledged) throws InterruptedException {
        while (true) {
            Client browser = Client.visitor(address);
            try (PageRobot page = new PageRobot(browser, "")) {
                page.click("YAML");
                int hot = temperatures.incrementAndGet();
                save(page, page.yaml(), hot);
                ledger.noteCase(browser, hot);
                page.click("Run");
                await(() -> page.shows("Converged"));
                ledger.noteLink(page.newLink(), hot);
                onAcknowledged.run();
                ledger.noteToken(page.newToken());
            }
        }
    }

    private static String save(PageRobot page, String before, int hot) throws InterruptedException {
        String text = CrashLedger.rod(hot);
        page.typeYaml(before, text);
        // The title changes along with the word on saving, which until then is about the last edit.
        await(() -> page.shows(CrashLedger.titleOf(hot)) && page.shows("Saved"));
        return text;
    }

    /** One script waits for each result, and the other does not. */
    private void post(String address, String token, boolean waits, Runnable onAcknowledged)
            throws InterruptedException {
        Client script = Client.script(address, token);
        for (int count = 0; count < RUNS_IN_A_ROUND; count++) {
            int hot = temperatures.incrementAndGet();
            String id = script.start(CrashLedger.rod(hot));
            ledger.noteRun(token, id, hot);
            if (waits) {
                await(() -> script.run(id).get("status").asString().equals("converged"));
                ledger.noteResult(id, script.run(id));
            }
            onAcknowledged.run();
            Thread.sleep(BETWEEN_RUNS);
        }
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - end).as("waited too long").isNegative();
            Thread.sleep(POLL);
        }
    }
}

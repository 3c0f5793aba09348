package eddyline.programs.crash;

import eddyline.lab.Child;
import eddyline.lab.Postgres;
import eddyline.lab.QuickStart;
import eddyline.lab.account.Accounts;
import eddyline.lab.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.springframework.util.FileSystemUtils;

/**
 * Kills a server again and again on one folder while it is in use, and after each start looks for what it had
 * acknowledged. Run it with {@code ./eddyline crash}. It exits with 1 if anything is lost.
 */
public final class Crash {
    private static final String USAGE = "Usage: eddyline crash [--kills N] [--database sqlite|postgresql|both]";

    /** The kill comes within this time of the moment when every user has had something acknowledged. */
    private static final Duration KILL_WINDOW = Duration.ofMillis(1500);

    enum Kind {
        SQLITE,
        POSTGRESQL
    }

    private final Path scratch;
    private final QuickStart starter;
    private final Random random = new Random();

    Crash(Path scratch) {
        this.scratch = scratch;
        starter = new QuickStart(scratch);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int kills;
        List<Kind> kinds;
        try {
            CommandLine line = new DefaultParser()
                    .parse(
                            new Options().addOption(null, "kills", true, "").addOption(null, "database", true, ""),
                            arguments);
            kills = Integer.parseInt(line.getOptionValue("kills", "200"));
            String database = line.getOptionValue("database", "both").toUpperCase(Locale.ROOT);
            kinds = database.equals("BOTH") ? List.of(Kind.values()) : List.of(Kind.valueOf(database));
            if (kills < 1 || !line.getArgList().isEmpty()) {
                throw new ParseException(USAGE);
            }
        } catch (ParseException | IllegalArgumentException mistake) {
            System.err.println(USAGE);
            System.exit(2);
            return;
        }
        Path scratch = Files.createTempDirectory("eddyline-crash");
        Crash crash = new Crash(scratch);
        List<String> faults = new ArrayList<>();
        for (Kind kind : kinds) {
            faults.addAll(crash.run(kind, kills));
        }
        if (faults.isEmpty()) {
            FileSystemUtils.deleteRecursively(scratch);
        } else {
            faults.forEach(System.out::println);
            System.out.println("The data folders are in " + scratch);
        }
        System.exit(faults.isEmpty() ? 0 : 1);
    }

    /** Returns what was lost or went wrong. It stops at the first start that shows a loss. */
    List<String> run(Kind kind, int kills) throws IOException, InterruptedException {
        Path data = scratch.resolve(kind.name().toLowerCase(Locale.ROOT));
        Map<String, String> environment = Map.of(
                "EDDYLINE_DATABASE",
                kind == Kind.SQLITE ? "" : Postgres.newDatabase(),
                "EDDYLINE_CHECKPOINT_SECONDS",
                "1",
                "EDDYLINE_LIMIT_RUN_MINUTES",
                "100000");
        Settings settings = Settings.read(data, environment);
        List<String> tokens = new ArrayList<>();
        while (tokens.size() < CrashUsers.tokensFor(kills)) {
            tokens.add(Accounts.tokenFor("script " + tokens.size(), settings));
        }
        CrashLedger ledger = new CrashLedger();
        CrashUsers users = new CrashUsers(ledger, tokens);
        long began = System.nanoTime();
        int done = 0;
        List<String> loggedErrors = new ArrayList<>();
        // Round 0 ends with an orderly stop, which leaves the archive of classes. The last only looks.
        for (int round = 0; round <= kills + 1 && ledger.faults().isEmpty(); round++) {
            try (Child server = starter.serve(data, environment)) {
                if (round > kills) {
                    ledger.checkAll(server.address());
                } else {
                    ledger.checkLatest(server.address());
                    Duration delay = Duration.ofMillis(random.nextLong(KILL_WINDOW.toMillis()));
                    users.workUntil(server.address(), round, delay, round == 0 ? server::stop : server::kill);
                    done = round;
                }
                // An orderly stop cuts requests short, and may log them.
                if (round > 0) {
                    loggedErrors.addAll(errorsIn(server.errors()));
                }
            }
            if (round > 0 && round <= kills) {
                System.out.printf(
                        "%s, kill %d of %d, %d s: %s%n",
                        kind,
                        round,
                        kills,
                        Duration.ofNanos(System.nanoTime() - began).toSeconds(),
                        ledger);
            }
        }
        System.out.printf(
                "%s: %s after %d kills. Acknowledged: %s%n",
                kind, ledger.faults().isEmpty() ? "nothing lost" : "FAILED", done, ledger);
        return Stream.concat(ledger.faults().stream(), loggedErrors.stream()).toList();
    }

    /** Prints a log that has errors, and returns them, but for Atmosphere's on tidying up after a page that has gone. */
    private static List<String> errorsIn(String log) {
        if (log.contains(" ERROR ")) {
            System.out.print(log);
        }
        return log.lines()
                .filter(line ->
                        line.contains(" ERROR ") && !line.contains("AsynchronousProcessor: Failed to cancel resource"))
                .toList();
    }
}

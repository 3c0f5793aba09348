package eddyline.cli;

import eddyline.lab.Worker;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.cli.Option;

final class WorkerCommand implements Command {
    private static final Option RUNS =
            Arguments.valued("runs", "N", "How many to solve at once. Default: one for each core.");

    @Override
    public String name() {
        return "worker";
    }

    @Override
    public String purpose() {
        return "Solve long runs for a server that keeps its data in PostgreSQL.";
    }

    @Override
    public List<String> operands() {
        return List.of();
    }

    @Override
    public List<Option> options() {
        return List.of(DataFolder.OPTION, RUNS);
    }

    @Override
    public int execute(Arguments arguments, PrintWriter out, PrintWriter err) {
        int slots = arguments.integer(RUNS, 1, 1024).orElse(Runtime.getRuntime().availableProcessors());
        return DataFolder.using(this, arguments, settings -> {
            Worker worker = new Worker(settings, slots);
            CompletableFuture<Boolean> closed = new CompletableFuture<>();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                worker.close();
                closed.complete(true);
            }));
            out.println("This worker takes up to " + slots + (slots == 1 ? " run" : " runs")
                    + " at once (Ctrl+C stops it)");
            closed.join();
        });
    }
}

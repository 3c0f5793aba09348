package eddyline.cli;

import eddyline.web.Server;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serve the page in which cases are drawn and run.", sortOptions = false)
final class ServeCommand implements Runnable {
    private static final int LAST_PORT = 65_535;

    @Option(names = "--port", paramLabel = "N", description = "Default: 8080. 0 takes any free port.")
    int port = 8080;

    @Option(names = "--host", paramLabel = "H", description = "Default: 127.0.0.1, so this machine only.")
    String host = "127.0.0.1";

    @Option(names = "--data", paramLabel = "DIR", description = "Where users' cases are kept. Default: ~/.eddyline.")
    Path data = Path.of(System.getProperty("user.home"), ".eddyline");

    @Override
    public void run() {
        if (port < 0 || port > LAST_PORT) {
            throw new Refusal("eddyline: there is no port " + port + ". Give --port a number up to " + LAST_PORT + ".");
        }
        try {
            Server.start(host, port, data);
        } catch (IllegalArgumentException unusable) {
            throw new Refusal("eddyline: " + unusable.getMessage(), unusable);
        }
    }
}

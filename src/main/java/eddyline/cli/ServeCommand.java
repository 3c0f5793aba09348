package eddyline.cli;

import eddyline.web.Server;
import java.io.PrintWriter;
import java.util.List;
import org.apache.commons.cli.Option;

final class ServeCommand implements Command {
    private static final Option PORT = Arguments.valued("port", "N", "Default: 8080. 0 takes any free port.");
    private static final Option HOST = Arguments.valued("host", "H", "Default: 127.0.0.1, so this machine only.");

    @Override
    public String name() {
        return "serve";
    }

    @Override
    public String purpose() {
        return "Serve the page in which cases are drawn and run.";
    }

    @Override
    public List<String> operands() {
        return List.of();
    }

    @Override
    public List<Option> options() {
        return List.of(PORT, HOST, DataFolder.OPTION);
    }

    @Override
    public int execute(Arguments arguments, PrintWriter out, PrintWriter err) {
        String host = arguments.text(HOST).orElse("127.0.0.1");
        if (host.isBlank()) {
            throw new UsageException("eddyline serve: --host is empty. Give an address, such as 127.0.0.1.");
        }
        int port = arguments.integer(PORT, 0, 65_535).orElse(8080);
        return DataFolder.using(this, arguments, settings -> Server.start(host, port, settings));
    }
}

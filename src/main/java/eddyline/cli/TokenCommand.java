package eddyline.cli;

import eddyline.lab.account.Accounts;
import java.io.PrintWriter;
import java.util.List;
import org.apache.commons.cli.Option;

final class TokenCommand implements Command {
    @Override
    public String name() {
        return "token";
    }

    @Override
    public String purpose() {
        return "Print a token for the HTTP API, creating its user if need be. Stop the server first.";
    }

    @Override
    public List<String> operands() {
        return List.of("NAME");
    }

    @Override
    public List<Option> options() {
        return List.of(DataFolder.OPTION);
    }

    @Override
    public int execute(Arguments arguments, PrintWriter out, PrintWriter err) {
        String user = arguments.operand(0).strip();
        if (user.isEmpty()) {
            throw Arguments.usageError(this, "the name is empty.");
        }
        return DataFolder.using(this, arguments, settings -> out.println(Accounts.tokenFor(user, settings)));
    }
}

package eddyline.cli;

import java.io.PrintWriter;
import java.util.List;
import org.apache.commons.cli.Option;

/** One thing that the command line can do. {@link Main} lists them all. */
interface Command {
    String name();

    /** One sentence for the help. */
    String purpose();

    /** What follows the name besides options, such as CASE. */
    List<String> operands();

    List<Option> options();

    /** Gives the exit status, or throws a {@link UsageException}. */
    int execute(Arguments arguments, PrintWriter out, PrintWriter err);
}

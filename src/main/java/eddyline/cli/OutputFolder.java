package eddyline.cli;

import eddyline.export.Export;
import eddyline.export.Exports;
import eddyline.export.RunOutcome;
import eddyline.model.Case;
import eddyline.model.Limits;
import eddyline.result.Summary;
import eddyline.solver.Simulation;
import eddyline.study.ConvergenceFindings;
import eddyline.study.ConvergenceStudy;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.cli.Option;

/** The files that {@code run --out} writes, and the options that say which. */
final class OutputFolder {
    static final Option OUT =
            Arguments.valued("out", "DIR", "Write the case, fields, tables, pictures and a report here.");
    static final Option FRAMES =
            Arguments.valued("frames", "N", "The time intervals in the series and animation of --out; 0 for none.");
    static final Option BANDS =
            Arguments.valued("bands", "WHEN", "Make a grid study for the report’s error bands: yes, no or auto.");

    private static final int USUAL_FRAMES = 40;
    private static final int MOST_FRAMES = 9999;
    /** The default number of frames is cut to this many cells times frames, about 400 MB in memory and on disk. */
    private static final int USUAL_CELL_FRAMES = 4_000_000;
    /** A grid study costs one or two more runs, so by default only a run quicker than this gets one. */
    private static final double QUICK_SECONDS = 10;

    private final Path folder;
    private final CaseFile source;
    private final Recording recording;
    private final String bands;
    private final PrintWriter err;

    private OutputFolder(Path folder, CaseFile source, Recording recording, String bands, PrintWriter err) {
        this.folder = folder;
        this.source = source;
        this.recording = recording;
        this.bands = bands;
        this.err = err;
    }

    /** Empty without {@link #OUT}. Called before the run, so that no result is computed with nowhere to go. */
    static Optional<OutputFolder> create(Arguments arguments, CaseFile source, Simulation simulation, PrintWriter err) {
        Optional<Integer> frames = arguments.integer(FRAMES, 0, MOST_FRAMES);
        String bands = arguments.text(BANDS).orElse("auto").toLowerCase(Locale.ROOT);
        if (!List.of("yes", "no", "auto").contains(bands)) {
            throw new UsageException("--bands " + TextTable.printable(bands) + ": error: Write yes, no or auto.");
        }
        if (!arguments.has(OUT)) {
            if (frames.isPresent() || arguments.has(BANDS)) {
                throw new UsageException(
                        "error: --frames and --bands are about the files that --out writes. Add --out DIR.");
            }
            return Optional.empty();
        }
        Path folder = Arguments.path(arguments.text(OUT).orElseThrow());
        try {
            if (!Files.isWritable(Files.createDirectories(folder))) {
                throw new AccessDeniedException(folder.toString());
            }
        } catch (IOException failure) {
            throw UsageException.of(folder, "Cannot use this folder for --out", failure);
        }
        Case spec = source.document().toCase();
        int usual = Math.clamp(USUAL_CELL_FRAMES / simulation.summary().cells(), 1, USUAL_FRAMES);
        return Optional.of(
                new OutputFolder(folder, source, new Recording(spec, simulation, frames.orElse(usual)), bands, err));
    }

    void afterStep() {
        recording.afterStep();
    }

    void write(Summary summary) {
        RunOutcome run = recording.outcome(source, summary);
        new Exports(run).data().forEach(this::write);
        if (!Exports.canDraw()) {
            err.println("warning: " + Exports.NO_FONTS);
        }
        boolean isQuick =
                summary.seconds() < QUICK_SECONDS && !summary.measures().isEmpty();
        boolean wantsBands = summary.status().isSuccess() && (bands.equals("yes") || (bands.equals("auto") && isQuick));
        write(new Exports(wantsBands ? study().map(run::withStudy).orElse(run) : run).report());
    }

    /** A case that cannot be studied, as on a mesh from a file, still gets its report. */
    private Optional<ConvergenceFindings> study() {
        try {
            return Optional.of(Jobs.finish(
                            source,
                            () -> new ConvergenceStudy(
                                    source.document(),
                                    ConvergenceFindings.Refined.GRID,
                                    OptionalDouble.empty(),
                                    Jobs.limits(Limits.CELLS)),
                            err)
                    .findings());
        } catch (UsageException impossible) {
            if (bands.equals("yes")) {
                err.println("\nwarning: The report has no error bands.\n" + impossible.getMessage());
            }
            return Optional.empty();
        }
    }

    private void write(Export file) {
        try {
            Path target = folder.resolve(file.name());
            if (Files.exists(target) && Files.isSameFile(target, source.path())) {
                err.println(target
                        + " is the case being run, so it is left alone; the filled-in copy is case-as-run.yaml.");
                target = folder.resolve("case-as-run.yaml");
            }
            Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
                file.content().writeTo(out);
            }
        } catch (IOException failure) {
            throw UsageException.of(folder, "Cannot write the results", failure);
        }
    }
}

package eddyline.solver;

import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Stage;
import eddyline.result.Status;
import eddyline.result.Stencil;
import eddyline.result.Summary;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A case being solved. It owns no thread, and one thread at a time may use it. */
public interface Simulation {
    int MOST_MATRIX_CELLS = 400;

    Set<String> LEFT_OUT_OF_GLIMPSE = Set.of("p", "psi");

    /**
     * Takes one iteration or time step, unless the run has ended. Failure shows in the status, not as an exception.
     * After a step that was {@link eddyline.concurrent.Cancelled}, the simulation refuses to be read, saved or stepped.
     */
    void step();

    Status status();

    /** 0 in a steady run. */
    double time();

    /** Costs a few passes over the cells. */
    Progress progress();

    /** A copy of the present fields; after divergence, of the last finite ones. */
    Snapshot snapshot();

    /** A snapshot without the fields that take longest to copy, for a live picture. */
    Snapshot glimpse();

    /** Evaluates the measures, which may cost as much as several steps. */
    Summary summary();

    /** The present value of any quantity that the case could have measured; NaN where there is none. */
    double measure(Measure.Quantity quantity);

    /** Whether {@link #save} may be called now: at the start, and then every few seconds' worth of steps. */
    boolean canSave();

    /** All that {@link Simulations#restore} needs, beside the case, to go on to bit-identical results. */
    byte[] save();

    /** The names of the transport equations, for {@link #inspect} and {@link #matrix}. */
    List<String> equations();

    /** The equation of the control volume nearest to a point. */
    Optional<Stencil> inspect(String equation, Point point);

    /** Every row of an equation; none beyond {@link #MOST_MATRIX_CELLS}. */
    List<Stencil> matrix(String equation);

    /** Cell Péclet and Courant numbers, divergence and local residuals, as fields. */
    Snapshot diagnostics();

    /** Takes a step, and returns the stages of its first pressure corrections; none if its algorithm has none. */
    List<Stage> stepInStages();
}

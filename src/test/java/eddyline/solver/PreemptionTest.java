package eddyline.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.concurrent.Cancelled;
import eddyline.concurrent.Preemption;
import eddyline.model.Case;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreemptionTest {
    private static final String PLATE = """
            domain: {x: [0, 1], y: [0, 1]}
            scalars: {T: {conductivity: 1, source: 1}}
            boundaries: [{at: left, T: {value: 0}}]
            shapes: [{circle: {center: [0.5, 0.5], radius: 0.2}}]
            time: {end: 1, step: 0.1, scheme: implicit}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            StationarySolver   | numerics: {solver: jacobi}
            StationarySolver   | numerics: {solver: sor}
            StationarySolver   | numerics: {solver: line-gauss-seidel}
            GaussJordan        | numerics: {solver: gauss-jordan}
            KrylovSolver       | numerics: {solver: cg}
            KrylovSolver       | numerics: {solver: bicgstab}
            MultigridLevel     | numerics: {solver: multigrid}
            EliminationTree    | numerics: {solver: lu}
            EliminatingSolver  | numerics: {solver: lu}
            CutCells           | ''
            AdvancingFront     | mesh: {type: triangles, size: 0.05}
            Smoothing          | mesh: {type: triangles, size: 0.05}
            MappedGrid         | 'mesh: {x: 24, y: 24, map: [x, y*(1+x)]}'
            """)
    void workCanBeCancelledWithin(String part, String setting) {
        Case spec = Solved.parse(PLATE + (setting.startsWith("mesh") ? "" : "mesh: {x: 24, y: 24}\n") + setting);
        Runnable cancelWithin = () -> {
            if (Arrays.stream(new Throwable().getStackTrace())
                    .anyMatch(caller -> caller.getClassName().endsWith("." + part))) {
                throw new Cancelled();
            }
        };

        assertThatThrownBy(() -> Preemption.run(
                        cancelWithin, () -> Simulations.start(spec).step()))
                .isInstanceOf(Cancelled.class);
    }

    @Test
    void aStepThatIsCancelledAnywhereLeavesNoStateAndItsCheckpointGoesOnToTheSameBits() {
        Case spec = Solved.parse("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 12, y: 12}
                flow: {viscosity: 0.01}
                scalars: {T: {conductivity: 0.01}}
                boundaries: [{at: top, velocity: [1, 0], T: {value: 1}}]
                time: {end: 1, step: 0.1, scheme: bdf2}
                """);
        Simulation whole = Simulations.start(spec);
        byte[] checkpoint = whole.save();
        AtomicInteger points = new AtomicInteger();
        Preemption.run(points::incrementAndGet, whole::step);
        assertThat(points).hasValueGreaterThan(20);

        for (int cancelAt = 1; cancelAt <= points.get(); cancelAt += points.get() / 20) {
            Simulation cancelled = Simulations.restore(spec, checkpoint);
            AtomicInteger left = new AtomicInteger(cancelAt);
            Runnable countDown = () -> {
                if (left.decrementAndGet() == 0) {
                    throw new Cancelled();
                }
            };
            assertThatThrownBy(() -> Preemption.run(countDown, cancelled::step)).isInstanceOf(Cancelled.class);
            assertThat(cancelled.canSave()).isFalse();
            List.<ThrowingCallable>of(
                            cancelled::snapshot,
                            cancelled::glimpse,
                            cancelled::summary,
                            cancelled::save,
                            cancelled::step)
                    .forEach(use -> assertThatIllegalStateException().isThrownBy(use));
        }

        Simulation again = Simulations.restore(spec, checkpoint);
        again.step();
        assertThat(again.snapshot().cellValues("u")).isEqualTo(whole.snapshot().cellValues("u"));
    }
}

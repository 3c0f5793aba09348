package eddyline.linear;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.LinearSolvers.Usage;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SmallHeapTest {
    @Test
    void luIsRefusedWhereItsFactorsWouldNotFitAndWorksUpToThere() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-Xmx64m", "-cp", System.getProperty("java.class.path"), Trial.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output)
                .contains("The LU factors of 40,000 unknowns need about", "more than half of the", "choose `multigrid`")
                .contains("auto uses MULTIGRID", "the largest allowed is solved by LU");
    }

    /** Runs in a JVM of its own. */
    static final class Trial {
        private Trial() {}

        public static void main(String[] arguments) {
            TestSystem large = new Plate(200, 200).stretched(1, 1).build();
            System.out.println(LinearSolvers.objection(SolverKind.LU, large.matrix, large.layout));
            System.out.println("auto uses " + solve(large, SolverKind.AUTO));
            int n = 200;
            while (!SolverSuitability.fitsInMemory(LinearSolvers.luBytes((long) n * n, 1))) {
                n--;
            }
            TestSystem torus = new Plate(n, n).periodic(true, true).build();
            ParallelLoops.run(
                    2, () -> System.out.println("the largest allowed is solved by " + solve(torus, SolverKind.LU)));
        }

        private static SolverKind solve(TestSystem system, SolverKind kind) {
            LinearSolver solver = system.prepared(kind, Usage.CONSTANT_MATRIX);
            system.solve(solver, 1e-9);
            return solver.kind();
        }
    }
}

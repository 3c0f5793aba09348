package eddyline.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An answer must not depend on which way a case is drawn, or on its units. */
class InvarianceTest {
    private static final int ROWS = 16;
    /** Several times what iterating to the default tolerance leaves. */
    private static final double AGREEMENT = 2e-4;

    static LongStream seeds() {
        return LongStream.range(50, 66);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void mirroringTransposingAndOtherUnitsChangeNothing(long seed) {
        boolean revolves = RandomFlow.revolves(seed);
        Map<String, Double> plain = measures(seed, Frame.PLAIN);
        Map<String, Double> turned = measures(seed, Frame.turned(new Random(seed * 77777 + 5), revolves));
        Map<String, Double> scaled = measures(seed, Frame.inOtherUnits(new Random(seed * 77777 + 5), revolves));
        assertThat(plain).isNotEmpty().allSatisfy((name, value) -> {
            assertThat(turned.get(name)).as("%s, turned", name).isCloseTo(value, within(AGREEMENT));
            // Forces count from the pressure's zero, and carried heat from the temperature's.
            if (!name.matches("force.*|heat_(left|right|bottom)")) {
                assertThat(scaled.get(name)).as("%s, in other units", name).isCloseTo(value, within(AGREEMENT));
            }
        });
    }

    private static Map<String, Double> measures(long seed, Frame frame) {
        return Solved.run(RandomFlow.yaml(seed, frame, ROWS)).summary().measures();
    }
}

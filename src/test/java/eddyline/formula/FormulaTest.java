package eddyline.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FormulaTest {
    private static Formula parse(String text) {
        return Formula.parse(text, Map.of("Re", 100.0, "ν", 0.5, "off", 0.0), Set.of("x", "t"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 + 2*x; 7
            -x^2; -9
            2^x^2; 512
            2**-1; 0.5
            x - 1 - 1; 1
            x/2/3; 0.5
            1/Re + ν; 0.51
            −1.5E−1 × x²; -1.35
            010 + .5 + 2.; 12.5
            if(x >= 3, 1, 1/0); 1
            1 < x < 2; 0
            2 < x ≤ 3; 1
            x < 1 or x > 2 && x != 4; 1
            max(1, x, 2) + MIN(x, 0); 3
            mod(-1, x); 2
            cos(pi) + sec(0) + ln(1); 0
            atan2(x, x)*4/π; 1
            asinh(sinh(x)) + acosh(cosh(x)) + atanh(tanh(1)); 7
            """)
    void readsMathematicsAsWritten(String text, double expected) {
        Formula formula = parse(text);
        assertThat(formula.evaluate(_ -> 3)).isCloseTo(expected, within(1e-14));
        assertThat(parse(formula.toString()).evaluate(_ -> 3)).isEqualTo(formula.evaluate(_ -> 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1/re; 2; Did you mean 'Re'?
            sqr(x); 0; Did you mean 'sqrt'?
            2x; 1; 2*x
            x(1 - x); 1; operator is missing
            (1 + x; 6; never closed
            1 + x); 5; never opened
            0,5; 1; with a point
            1 +; 3; ends
            if(x = 1, 2, 3); 5; ==
            if(x, 1); 0; takes 3 arguments
            sin x; 0; is a function
            e^x; 0; exp(a)
            """)
    void saysWhereAndWhatIsWrong(String text, int position, String message) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> parse(text))
                .withMessageContaining(message)
                .satisfies(fault -> assertThat(fault.position()).isEqualTo(position));
    }

    @Test
    void refusesWhatWouldExhaustTheMachine() {
        String doubling = "(0<".repeat(40) + "x" + "<1)".repeat(40);
        for (String text :
                new String[] {"(".repeat(1000), "-".repeat(1000), "x+".repeat(1900) + "x", "1".repeat(5000), doubling
                }) {
            assertThatExceptionOfType(FormulaException.class).isThrownBy(() -> parse(text));
        }
    }

    @Test
    void foldsParameters() {
        assertThat(parse("sqrt(Re)/2").constantValue()).isEqualTo(5);
        assertThat(parse("off*sin(t)").isZero()).isTrue();
        assertThat(parse("if(Re > 1, x, t)").variables()).containsExactly("x");
        assertThat(parse("-25*(x - 20) + t").derivative("x").constantValue()).isEqualTo(-25);
    }

    @Test
    void anUndefinedValueStaysUndefinedThroughATest() {
        assertThat(parse("if(x > 0, 1, 2)").evaluate(_ -> Double.NaN)).isNaN();
    }

    /** The reference values are those of the GNU C library. */
    @ParameterizedTest
    @CsvSource({
        "1e-09, 1.1283791670955127e-09, 0.9999999988716208",
        "0.1, 0.1124629160182849, 0.8875370839817152",
        "0.5, 0.5204998778130465, 0.4795001221869535",
        "0.99, 0.8385080695553698, 0.1614919304446302",
        "1, 0.8427007929497149, 0.15729920705028513",
        "1.3, 0.9340079449406524, 0.06599205505934755",
        "2, 0.9953222650189527, 0.004677734981047265",
        "3.5, 0.9999992569016276, 7.430983723414128e-07",
        "5.5, 0.9999999999999927, 7.357847917974398e-15",
        "-0.7, -0.6778011938374184, 1.6778011938374184",
        "-2.2, -0.9981371537020182, 1.998137153702018",
    })
    void errorFunctionIsExactToRoundOff(double x, double erf, double erfc) {
        assertThat(parse("erf(x)").evaluate(_ -> x)).isCloseTo(erf, within(5e-16 * Math.abs(erf)));
        assertThat(parse("erfc(x)").evaluate(_ -> x)).isCloseTo(erfc, within(4e-15 * erfc));
    }

    @ParameterizedTest
    @EnumSource
    void derivativeMatchesDifferences(Operation operation) {
        Formula formula = applied(operation);
        double h = 1e-6;
        double slope = (formula.evaluate(_ -> 0.6 + h) - formula.evaluate(_ -> 0.6 - h)) / (2 * h);
        assertThat(formula.derivative("x").evaluate(_ -> 0.6)).isCloseTo(slope, within(1e-8));
    }

    @ParameterizedTest
    @EnumSource
    void blocksGiveTheSameBitsAsPoints(Operation operation) {
        Formula formula = parse("(" + applied(operation) + ")*cos(t)");
        double[] x = IntStream.range(0, 700).mapToDouble(k -> k / 701.0).toArray();
        double[] out = new double[x.length];
        Evaluator evaluator = formula.evaluator().bind("x", 9).bind("t", x).bind("unused", 1);
        evaluator.evaluate(5, 6, out);
        evaluator.bind("x", x).bind("t", 2).evaluate(3, 690, out);
        for (int k = 0; k < x.length; k++) {
            double at = x[k];
            double expected = k < 3 || k >= 690 ? 0 : formula.evaluate(name -> name.equals("x") ? at : 2);
            assertThat(out[k]).isEqualTo(Double.valueOf(expected));
        }
    }

    @Test
    void anUnboundVariableIsNotTakenForZero() {
        assertThatIllegalStateException()
                .isThrownBy(() -> parse("x").evaluator().evaluate(0, 1, new double[1]));
    }

    private static Formula applied(Operation operation) {
        String first = operation == Operation.ACOSH ? "(1 + x^2)" : "(x^2)";
        if (!operation.isFunction()) {
            return parse(operation == Operation.NEGATE ? "-x^2" : first + " " + operation.symbol() + " (1 - x/2)");
        }
        String[] rest = {"", ", 1 - x/2", ", sin(x), x"};
        return parse(operation.symbol() + "(" + first + rest[operation.arity() - 1] + ")");
    }
}

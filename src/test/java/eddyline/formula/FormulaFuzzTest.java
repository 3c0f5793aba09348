package eddyline.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Seeded; the system property {@code fuzz.rounds} makes it longer. */
class FormulaFuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 3000);
    private static final List<String> ATOMS = List.of("x", "t", "a", "0", "1", "2.5", "1e-3", "1e400", "pi");
    private static final String NOISE = "()+-*/^,.<>=!&|e0 x²−π%\\\0🌊";

    private final Random random = new Random(1);

    @Test
    void whatParsesPrintsAndEvaluatesConsistently() {
        int parsed = 0;
        for (int round = 0; round < ROUNDS; round++) {
            StringBuilder text = new StringBuilder(formula(4));
            if (random.nextBoolean()) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), String.valueOf(NOISE.charAt(random.nextInt(NOISE.length()))));
            }
            Formula formula;
            try {
                formula = parse(text.toString());
            } catch (FormulaException refused) {
                assertThat(refused.position()).as("%s", text).isBetween(0, text.length());
                continue;
            }
            parsed++;
            checkConsistent(formula);
            checkConsistent(formula.derivative("x"));
        }
        assertThat(parsed).isGreaterThan(ROUNDS / 3);
    }

    private static void checkConsistent(Formula formula) {
        Double value = formula.evaluate(name -> name.equals("x") ? 0.7 : -2);
        double[] column = {0.7};
        formula.evaluator().bind("x", column).bind("t", -2).evaluate(0, 1, column);
        assertThat(Double.valueOf(column[0])).as("%s", formula).isEqualTo(value);
        if (formula.toString().length() <= Parser.MAX_LENGTH) {
            assertThat(parse(formula.toString())).isEqualTo(formula);
        }
    }

    private static Formula parse(String text) {
        return Formula.parse(text, Map.of("a", -3.0), Set.of("x", "t"));
    }

    private String formula(int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return ATOMS.get(random.nextInt(ATOMS.size()));
        }
        Operation[] operations = Operation.values();
        Operation operation = operations[random.nextInt(operations.length)];
        while (operation.isFunction() && random.nextBoolean()) {
            operation = operations[random.nextInt(operations.length)];
        }
        if (operation == Operation.NEGATE) {
            return "-" + formula(depth - 1);
        }
        if (!operation.isFunction()) {
            String joined = formula(depth - 1) + " " + operation.symbol() + " " + formula(depth - 1);
            return random.nextBoolean() ? joined : "(" + joined + ")";
        }
        StringBuilder call = new StringBuilder(operation.symbol());
        for (int i = 0; i < operation.arity(); i++) {
            call.append(i == 0 ? "(" : ", ").append(formula(depth - 1));
        }
        return call + ")";
    }
}

package eddyline.model;

import eddyline.formula.Formula;

/** A vector given by two formulas. In 1D, y is 0. */
public record VectorFormula(Formula x, Formula y) {
    public static final VectorFormula ZERO = new VectorFormula(Formula.constant(0), Formula.constant(0));

    public Formula along(Direction direction) {
        return direction.select(x, y);
    }
}

/** Parses, differentiates, evaluates and bounds the formulas of a case. Start at {@code Formula}. */
package eddyline.formula;

package eddyline.model;

import eddyline.scheme.Choice;

/** How pressure and velocity are coupled. */
public enum Algorithm implements Choice {
    AUTO("Automatic", "The fastest robust choice: coupled when steady, mostly projection when transient."),
    SIMPLE("SIMPLE", "Guess the pressure, solve for velocity, correct both; needs under-relaxation."),
    SIMPLEC("SIMPLEC", "SIMPLE with a consistent correction, so the pressure needs no under-relaxation."),
    PSEUDO_TRANSIENT("Pseudo-transient", "Reaches the steady state by large, false time steps."),
    PISO("PISO", "One implicit predictor and several pressure correctors in each time step."),
    PROJECTION("Projection", "Step the velocity explicitly without pressure, then remove its divergence."),
    SMAC("SMAC", "Projection that keeps the old pressure in the predictor and solves for its change."),
    COUPLED("Coupled", "Newton’s method on velocity and pressure together; few iterations, no relaxation."),
    VORTICITY("Stream function-vorticity", "No pressure at all; for closed domains without islands.");

    private final String label;
    private final String explanation;

    Algorithm(String label, String explanation) {
        this.label = label;
        this.explanation = explanation;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public String explanation() {
        return explanation;
    }
}

package eddyline.scheme;

/** How a given value is integrated over a boundary face. */
public enum Quadrature implements Choice {
    MIDPOINT("Midpoint", "The value in the middle of the face; second order."),
    TRAPEZOID("Trapezoid", "The mean of the values at the two ends; second order, with twice the midpoint's error."),
    SIMPSON("Simpson", "The ends and the middle, weighted 1 : 4 : 1; fourth order."),
    GAUSS("Gauss", "Three points inside the face; sixth order.");

    private final String label;
    private final String explanation;

    Quadrature(String label, String explanation) {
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

    public int points() {
        return switch (this) {
            case MIDPOINT -> 1;
            case TRAPEZOID -> 2;
            case SIMPSON, GAUSS -> 3;
        };
    }

    /** From the middle of the face, as a share of its length. */
    public double offset(int point) {
        double spread = this == GAUSS ? Math.sqrt(0.6) : 1;
        return this == MIDPOINT ? 0 : spread * ((double) point / (points() - 1) - 0.5);
    }

    public double weight(int point) {
        return switch (this) {
            case MIDPOINT, TRAPEZOID -> 1.0 / points();
            case SIMPSON -> point == 1 ? 4.0 / 6 : 1.0 / 6;
            case GAUSS -> point == 1 ? 8.0 / 18 : 5.0 / 18;
        };
    }
}

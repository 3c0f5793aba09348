package eddyline.scheme;

/** As much complex arithmetic as a stability analysis needs. */
record Complex(double real, double imaginary) {
    Complex plus(double addend) {
        return new Complex(real + addend, imaginary);
    }

    Complex plus(Complex addend) {
        return new Complex(real + addend.real, imaginary + addend.imaginary);
    }

    Complex times(double factor) {
        return new Complex(real * factor, imaginary * factor);
    }

    Complex times(Complex factor) {
        return new Complex(
                real * factor.real - imaginary * factor.imaginary, real * factor.imaginary + imaginary * factor.real);
    }

    double abs() {
        return Math.sqrt(real * real + imaginary * imaginary);
    }

    /** The modulus of the larger root of ag² + bg + c. */
    static double largerRoot(Complex a, Complex b, Complex c) {
        Complex square = b.times(b).plus(a.times(c).times(-4));
        Complex root = new Complex(
                Math.sqrt(Math.max(0, 0.5 * (square.abs() + square.real))),
                Math.copySign(Math.sqrt(Math.max(0, 0.5 * (square.abs() - square.real))), square.imaginary));
        return Math.max(b.plus(root).abs(), b.plus(root.times(-1)).abs()) / (2 * a.abs());
    }
}

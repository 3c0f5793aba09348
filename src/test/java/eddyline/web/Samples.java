package eddyline.web;

/** Cases for the tests of the server. */
public final class Samples {
    /** Its middle is at exactly 50. */
    public static final String ROD = """
            title: A private rod
            domain: {x: [0, 1]}
            mesh: {x: 20}
            scalars: {T: {conductivity: 1}}
            boundaries: [{at: left, T: {value: 100}}, {at: right, T: {value: 0}}]
            measures: {middle: {value: T, at: 0.5}}
            """;

    /** Far too many steps to end by itself. */
    public static final String ENDLESS = ROD + "time: {end: 1e5, step: 1e-4, scheme: euler}\n";

    private Samples() {}

    /** Without an end, it is steady. */
    public static String cavity(int cells, String time) {
        return """
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: %1$s, y: %1$s}
                flow: {viscosity: 0.0025}
                boundaries: [{at: top, velocity: [1, 0]}]
                measures: {u_centre: {value: u, at: [0.5, 0.5]}, energy: {integral: speed^2}}
                %2$s
                """.formatted(String.valueOf(cells), time);
    }
}

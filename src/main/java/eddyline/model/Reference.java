package eddyline.model;

import eddyline.formula.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a profile is compared with.
 *
 * @param label where the points come from
 * @param points measured or published, each a position along the profile and a value; there may be none
 * @param exact a formula of x, y and t
 */
public record Reference(
        String label, List<Point> points, @Nullable Formula exact) {}

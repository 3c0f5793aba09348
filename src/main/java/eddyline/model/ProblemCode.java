package eddyline.model;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The kind of a {@link Problem}, for programs to act on, as its wording may change. Codes are stored and scripts test
 * for them, so one is never renamed or removed. Each has a row in docs/problems.md.
 */
public enum ProblemCode {
    // The case file
    SYNTAX_ERROR,
    NOT_UTF8,
    UNKNOWN_KEY,
    MISSING_VALUE,
    INVALID_VALUE,
    INVALID_FORMULA,
    INVALID_POLYGON,
    INVALID_TABLE,
    INVALID_EDIT,
    SETTING_WITHOUT_EFFECT,

    // The mesh and the shapes
    TOO_MANY_CELLS,
    MESH_FILE_MISSING,
    MESH_FILE_HIDDEN,
    MESH_FILE_TOO_LARGE,
    INVALID_MESH_FILE,
    MESH_GROUPS_LOST,
    CURVE_OFF_MESH,
    CURVES_SHARE_EDGES,
    INNER_CURVE_UNUSED,
    INVALID_MAP,
    MESH_BELOW_AXIS,
    MESH_NOT_PERIODIC,
    PERIODIC_CURVES_UNUSED,
    CANNOT_TRIANGULATE,
    NON_ORTHOGONAL_MESH,
    COARSE_MESH,
    DOMAIN_COVERED,
    SHAPE_OUTSIDE,
    SHAPE_CUT_AT_SEAM,
    SHAPE_COVERED,
    SHAPE_NOT_FITTED,
    SHAPE_THICKENED,
    SHAPE_UNRESOLVED,
    THIN_CONDUCTOR,

    // Boundaries
    NO_OUTLET,
    FLOW_IMBALANCE,
    INLETS_RESCALED,
    BACKFLOW,
    BOUNDARY_COVERED,
    UNSUPPORTED_BOUNDARY,
    VELOCITY_THROUGH_WALL,
    COARSE_PRESSURE_INFLOW,
    NOTHING_DRIVES_FLOW,
    LEVEL_NOT_FIXED,
    INFLOW_WITHOUT_VALUE,

    // The physics
    TURBULENT_FLOW,
    IMPLAUSIBLE_PRANDTL,
    HEAT_UNLIKE_FLUID,
    TEMPERATURE_OF_ZERO,
    MATERIAL_IN_STREAM,
    DENSITY_WITHOUT_EFFECT,
    CAPACITY_CHANGES_ALONG_STREAM,
    RADIAL_GRAVITY,
    UNIT_GRAVITY,
    NOT_FINITE,
    PROPERTY_OUT_OF_RANGE,
    INVALID_CAPACITY,
    VISCOSITY_JUMP,
    VELOCITY_NOT_SOLENOIDAL,

    // The methods
    INCOMPATIBLE_METHOD,
    UNSUITABLE_SOLVER,
    LINEAR_SOLVER_CAPPED,
    CENTRAL_WIGGLES,
    CENTRAL_WITHOUT_DIFFUSION,
    UNSTABLE_SCHEME,

    // Steady runs
    NO_STEADY_FLOW,
    NO_STEADY_SCALAR,
    ITERATION_LIMIT,
    ITERATION_DIVERGED,
    RESIDUAL_STALLED,
    LIMITER_STALL,

    // Transient runs
    UNSTABLE_STEP,
    STEP_NOT_CONVERGED,
    RUN_DIVERGED,
    LONG_RUN,
    SCALAR_IMBALANCE,
    WAKE_STILL_GROWING,

    // Measures and studies
    MEASURE_WITHOUT_VALUE,
    RADIAL_FORCE,
    OUTDATED_COEFFICIENT,
    EXPECTATION_MISSED,
    CHANGED_IN_MID_RUN,
    INVALID_STUDY,
    MESH_TOO_COARSE_TO_STUDY,

    // The server
    INVALID_REQUEST,
    UNAUTHORIZED,
    NOT_FOUND,
    READ_ONLY,
    EDIT_CONFLICT,
    QUOTA_EXCEEDED,
    MEMORY_LIMIT,
    SERVER_BUSY,
    STOPPED_BY_ADMINISTRATOR,
    OUT_OF_MEMORY,
    SAVE_FAILED,
    DATABASE_UNAVAILABLE,
    DISK_FULL,
    INTERNAL_ERROR,
    OTHER;

    /** As JSON and the manual spell it, such as {@code no-outlet}. */
    public String key() {
        return Keywords.key(this);
    }

    public static Optional<ProblemCode> withKey(String key) {
        return Stream.of(values()).filter(code -> code.key().equals(key)).findFirst();
    }
}

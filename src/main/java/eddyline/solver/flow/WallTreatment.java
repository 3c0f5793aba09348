package eddyline.solver.flow;

/**
 * A law for the shear on walls, in place of the resolved μ ∂u/∂n, such as a wall function. The gradients in {@link
 * FlowState} still assume no slip, so they are not to be trusted in the cells beside such a wall.
 */
@FunctionalInterface
public interface WallTreatment {
    /**
     * The wall shear stress over the speed, which must stay finite as the speed goes to zero. For a resolved wall it
     * would be μ/distance.
     *
     * @param cell the cell beside the wall
     * @param distance from the wall to the nearest velocity node
     * @param speed at that node, along the wall and relative to it
     */
    double shearPerSpeed(int cell, double distance, double speed);
}

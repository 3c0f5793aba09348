/**
 * What the solver sees of any mesh: cells ({@code CellMesh}), and control volumes as lists of faces
 * ({@code ControlVolumes}). The sub-packages make each kind.
 */
package eddyline.mesh;

/** Builds polygon meshes: numbering, boundary labels and mapped grids. */
package eddyline.mesh.polygon;

/** Cartesian grids with the shapes cut out of their cells. */
package eddyline.mesh.cut;

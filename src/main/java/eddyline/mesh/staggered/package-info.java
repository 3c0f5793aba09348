/** Control volumes round the faces and corners of a Cartesian grid, for staggered velocity and for vorticity. */
package eddyline.mesh.staggered;

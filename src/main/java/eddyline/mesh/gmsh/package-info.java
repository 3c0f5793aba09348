/** Reads Gmsh files. */
package eddyline.mesh.gmsh;

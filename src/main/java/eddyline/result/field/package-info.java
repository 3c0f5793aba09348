/** Fields that can be read at any point, on a lattice or on polygons, and those derived from the velocity. */
package eddyline.result.field;

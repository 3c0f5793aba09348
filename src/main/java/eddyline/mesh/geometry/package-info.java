/** Plane geometry of the drawn shapes: outlines, set operations and searches. */
package eddyline.mesh.geometry;

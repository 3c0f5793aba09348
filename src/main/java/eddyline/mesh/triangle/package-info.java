/** The triangle mesh generator. Start at {@code Triangulator}. */
package eddyline.mesh.triangle;

/** Body-fitted control volumes, from triangles, a mapped grid or a file. */
package eddyline.mesh.fitted;

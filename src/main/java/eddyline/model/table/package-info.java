/** Reads pasted or dropped tables of points: measured profiles, and outlines such as aerofoils. */
package eddyline.model.table;

/** Convection schemes and time schemes as a user picks them, with their stability regions. */
package eddyline.scheme;

/** A run's state and history, and their stored form. */
package eddyline.lab.record;

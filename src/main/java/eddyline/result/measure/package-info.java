/** Reduces fields over space and time to a measure's number. */
package eddyline.result.measure;

/**
 * Turns YAML into the records of a case, and reports each fault with its place, cause and remedy. Start at
 * {@code CaseReader}.
 */
package eddyline.model.read;

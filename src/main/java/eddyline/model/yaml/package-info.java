/** A YAML tree that knows where each value stands in the text, and edits that keep comments and layout. */
package eddyline.model.yaml;

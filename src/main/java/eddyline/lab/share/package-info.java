/** Read-only links to a case and its result. */
package eddyline.lab.share;

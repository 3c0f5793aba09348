/**
 * The lab server without its pages: users, their cases and runs, and fair shares of cores and memory. {@code Lab}
 * joins the parts.
 */
package eddyline.lab;

/** The operator's settings, and the limits on one run. */
package eddyline.lab.config;

/** Runs under way, in this process or on a worker. */
package eddyline.lab.run;

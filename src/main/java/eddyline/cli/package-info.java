/** The command line. {@code Main} lists its commands. */
package eddyline.cli;

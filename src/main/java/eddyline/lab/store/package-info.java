/** The tables and their SQL. */
package eddyline.lab.store;

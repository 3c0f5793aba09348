/** Lets a long computation give way to other users, or end when it is cancelled. */
package eddyline.concurrent;

/** What a run gives: snapshots of its fields, measures and a summary, and the bytes that they are stored as. */
package eddyline.result;

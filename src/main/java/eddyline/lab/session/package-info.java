/** One user's open case: its edits, its run and its studies. Start at {@code SolverSession}. */
package eddyline.lab.session;

/** Work of several runs: grid and time-step studies, sweeps, manufactured solutions and the stability adviser. */
package eddyline.study;

/** Shares cores between users ({@code Scheduler}), and admits runs to memory ({@code MemoryAdmission}). */
package eddyline.lab.schedule;

/** Files to take away: VTK, CSV, pictures, animations and the lab report. */
package eddyline.export;

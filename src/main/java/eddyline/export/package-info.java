/** Files to download or save: VTK, CSV, pictures, animations and the lab report. */
package eddyline.export;

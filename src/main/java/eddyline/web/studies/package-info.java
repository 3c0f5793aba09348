/** The panel of studies, comparisons and the inspector. */
package eddyline.web.studies;

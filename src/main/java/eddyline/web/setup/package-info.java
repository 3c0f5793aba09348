/** One form for each section of the case. */
package eddyline.web.setup;

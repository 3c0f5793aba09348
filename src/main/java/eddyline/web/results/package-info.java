/** The picture, charts, messages and downloads. */
package eddyline.web.results;

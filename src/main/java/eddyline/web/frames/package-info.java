/** Streams fields to the browser as binary frames. */
package eddyline.web.frames;

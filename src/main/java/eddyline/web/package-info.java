/** Starts Spring and Vaadin. The pages are in the sub-packages, and the browser's own code is in frontend/. */
package eddyline.web;

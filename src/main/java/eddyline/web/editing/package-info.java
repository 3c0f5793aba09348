/** Edits to a case, and facts derived from it for the page. Nothing here knows Vaadin. */
package eddyline.web.editing;

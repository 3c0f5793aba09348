/** The gallery, the lessons, published data, and links that hold a whole case. */
package eddyline.web.catalog;

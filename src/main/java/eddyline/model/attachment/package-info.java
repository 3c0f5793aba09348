/** The mesh file that a case carries or names. */
package eddyline.model.attachment;

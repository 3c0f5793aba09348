/** The toolkit that forms are made with, and what the parts of one tab share ({@code TabContext}). */
package eddyline.web.form;

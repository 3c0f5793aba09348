/** The routes and their dialogs. {@code Workbench} is the main page. */
package eddyline.web.page;

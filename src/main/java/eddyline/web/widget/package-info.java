/** Components that know nothing of a case. */
package eddyline.web.widget;

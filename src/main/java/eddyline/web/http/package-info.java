/** Tomcat's set-up: proxies, and limits on slow clients. */
package eddyline.web.http;

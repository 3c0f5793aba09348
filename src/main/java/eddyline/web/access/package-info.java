/** Lets people in: cookies, tokens, the class code and OpenID Connect. */
package eddyline.web.access;

/** Who a user is, and who is let in. */
package eddyline.lab.account;

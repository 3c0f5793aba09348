/** What the rest of the program looks up by key: the fields that a case can have, and the registered flow models. */
package eddyline.model.registry;

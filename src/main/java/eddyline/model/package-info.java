/**
 * A case as immutable records ({@code Case}), its editable text ({@code CaseDocument}), and what can be wrong with it
 * ({@code Problem}).
 */
package eddyline.model;

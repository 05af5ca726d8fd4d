package example.ledger.billing;

/** What a comment can be about. */
public sealed interface Subject permits Customer, Invoice {}

package example.ledger.organisations;

/** What a member may do. Each role can read all of its organisation's books. */
public enum Role {
    OWNER,
    ACCOUNTANT,
    AUDITOR
}

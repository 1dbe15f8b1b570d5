package io.xvagrid.engine.exposure;

/** What a tally gathers. Each names the meaning of a key's item; unless it says otherwise, the owner is a netting set. */
enum Series {
    /** By measure. */
    EE,
    /** By measure. */
    ENE,
    /** By measure: an upper tail, not sums. */
    TAIL,
    /** Owned by a counterparty with several sets: an upper tail, not sums. */
    PARTY_TAIL,
    /** The date is a bump's number, and the cell the sums of the adjoint sweep. */
    CHANGES,

    DISCOUNTED_EE,
    DISCOUNTED_ENE,
    COLLATERAL,
    UNCOLLATERALIZED_EE,
    DISCOUNTED_COLLATERAL,
    /** With initial margin: the discounted exposures before it, which are what must be funded. */
    FUNDED_EE,
    FUNDED_ENE,
    INITIAL_MARGIN,
    DISCOUNTED_INITIAL_MARGIN,
    EAD,
    DISCOUNTED_EAD,
    /** Discounted exposure given default: for the set's own credit curve, then for each bumped one. */
    AT_DEFAULT,
    /** By block: its listed paths' values, balances, numeraires and initial margins, one after the other; not sums. */
    LISTED_PATHS,
    /** By trade; the date is the exercise's number. */
    EXERCISED,
    /** By trade. */
    SQUARED_ERROR,
    /** By trade. */
    REFERENCE,
    /** By trade. */
    SQUARED_REFERENCE,
    /** By trade. */
    ALLOCATED_EE,
    /** By trade, summed over the dates. */
    ALLOCATED_CVA,
    /** By trade, summed over the dates. */
    STANDALONE_CVA;

    boolean isTail() {
        return this == TAIL || this == PARTY_TAIL;
    }
}

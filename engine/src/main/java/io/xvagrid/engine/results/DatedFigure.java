package io.xvagrid.engine.results;

import io.xvagrid.engine.exposure.PartyFigures;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.statistics.Mean;
import java.util.List;
import java.util.function.Function;

/** The means that a netting set has on every date, declared once for its table and its counterparty's, like a {@link Figure}. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
enum DatedFigure {
    EE("ee", set -> set.profile().ee(), party -> party.profile().ee()),
    ENE("ene", set -> set.profile().ene(), party -> party.profile().ene()),
    EFFECTIVE_EE(
            "effective_ee",
            set -> set.profile().effectiveEe(),
            party -> party.profile().effectiveEe()),
    DISCOUNTED_EE("discounted_ee", SetFigures::discountedEe),
    DISCOUNTED_ENE("discounted_ene", SetFigures::discountedEne);

    private final String column;
    private final Function<SetFigures, List<Mean>> ofSet;
    private final Function<PartyFigures, List<Mean>> ofParty;

    /** A figure that is summed over netting sets, date by date. */
    DatedFigure(String column, Function<SetFigures, List<Mean>> ofSet) {
        this(column, ofSet, party -> party.sumByDate(ofSet));
    }

    DatedFigure(String column, Function<SetFigures, List<Mean>> ofSet, Function<PartyFigures, List<Mean>> ofParty) {
        this.column = column;
        this.ofSet = ofSet;
        this.ofParty = ofParty;
    }

    String column() {
        return column;
    }

    List<Mean> of(SetFigures set) {
        return ofSet.apply(set);
    }

    List<Mean> of(PartyFigures party) {
        return ofParty.apply(party);
    }
}

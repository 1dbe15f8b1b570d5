package io.xvagrid.engine.results;

import io.xvagrid.engine.exposure.PartyFigures;
import io.xvagrid.engine.exposure.Profile;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.statistics.Mean;
import java.util.List;
import java.util.Optional;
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
    DISCOUNTED_ENE("discounted_ene", SetFigures::discountedEne),
    EE_GIVEN_DEFAULT("ee_given_default", new IfAskedFor(SetFigures::eeGivenDefault)),
    EXPECTED_IM("expected_im", new IfAskedFor(set -> set.costs().expectedMargin())),
    DISCOUNTED_IM("discounted_im", new IfAskedFor(set -> set.costs().discountedMargin())),
    EXPECTED_EAD("expected_ead", new IfAskedFor(set -> set.costs().expectedEad()));

    /** A figure that a set has only if the job asks for it. */
    private record IfAskedFor(Function<SetFigures, Optional<List<Mean>>> ofSet) {}

    private final String column;
    private final Function<SetFigures, Optional<List<Mean>>> ofSet;
    private final Function<PartyFigures, Optional<List<Mean>>> ofParty;

    /** A figure that is summed over netting sets, date by date. */
    DatedFigure(String column, Function<SetFigures, List<Mean>> ofSet) {
        this(column, ofSet, party -> party.sumByDate(ofSet));
    }

    DatedFigure(String column, Function<SetFigures, List<Mean>> ofSet, Function<PartyFigures, List<Mean>> ofParty) {
        this.column = column;
        this.ofSet = set -> Optional.of(ofSet.apply(set));
        this.ofParty = party -> Optional.of(ofParty.apply(party));
    }

    /** A figure that is summed over the netting sets that have it. */
    DatedFigure(String column, IfAskedFor figure) {
        this.column = column;
        ofSet = figure.ofSet();
        ofParty = party -> party.sets().stream()
                .flatMap(set -> figure.ofSet().apply(set).stream())
                .reduce((sum, next) -> Profile.sum(List.of(sum, next)));
    }

    String column() {
        return column;
    }

    Optional<List<Mean>> of(SetFigures set) {
        return ofSet.apply(set);
    }

    Optional<List<Mean>> of(PartyFigures party) {
        return ofParty.apply(party);
    }
}

package io.xvagrid.engine.exposure;

import io.xvagrid.engine.statistics.Mean;
import java.util.List;
import java.util.function.Function;

/** One counterparty's netting sets taken together. Means add up, while PFE is a quantile of the sum on each path. */
public record PartyFigures(List<SetFigures> sets, Profile profile) {
    /** Takes the counterparty's place among those that were swept together. */
    public PartyFigures(List<SetFigures> sets, int party) {
        this(sets, profileOf(sets, party));
    }

    public Mean sum(Function<SetFigures, Mean> figure) {
        return sets.stream().map(figure).reduce(Mean::plus).orElseThrow();
    }

    public List<Mean> sumByDate(Function<SetFigures, List<Mean>> series) {
        return Profile.sum(sets.stream().map(series).toList());
    }

    private static Profile profileOf(List<SetFigures> sets, int party) {
        SetFigures first = sets.get(0);
        if (sets.size() == 1) {
            return first.profile();
        }
        List<Mean> ee = Profile.sum(sets.stream().map(set -> set.profile().ee()).toList());
        List<Mean> ene =
                Profile.sum(sets.stream().map(set -> set.profile().ene()).toList());
        return new Profile(ee, ene, first.quantiles(Series.PARTY_TAIL, party, 0, ee.get(0)));
    }
}

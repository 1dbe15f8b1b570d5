package io.xvagrid.engine.results;

import io.xvagrid.engine.adjustment.ExpectedPositiveExposure;
import io.xvagrid.engine.exposure.PartyFigures;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.statistics.Mean;
import java.util.Optional;
import java.util.function.Function;

/**
 * The figures that a netting set has one of. Each is declared here once, with its column and how it adds up to a
 * counterparty's. The tables of sets, of counterparties and of what-ifs are written from this list, and the report shows
 * those tables. A figure's standard error goes in the column of the same name that ends in {@code StdErr}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum Figure {
    NPV("npv", SetFigures::npv),
    CVA("cva", SetFigures::cva),
    DVA("dva", SetFigures::dva),
    FCA("fca", SetFigures::fca),
    FBA("fba", SetFigures::fba),
    CVA_FIRST_TO_DEFAULT("cva_first_to_default", SetFigures::cvaFirstToDefault),
    DVA_FIRST_TO_DEFAULT("dva_first_to_default", SetFigures::dvaFirstToDefault),
    CVA_INDEPENDENT("cva_independent", new IfAskedFor(SetFigures::cvaIndependent)),
    MVA("mva", new IfAskedFor(set -> set.costs().mva())),
    COLVA("colva", new IfAskedFor(set -> set.costs().colva())),
    KVA("kva", new IfAskedFor(set -> set.costs().kva())),
    TOTAL_XVA("total_xva", SetFigures::totalXva),
    EPE("epe", SetFigures::epe),
    EFFECTIVE_EPE("effective_epe", SetFigures::effectiveEpe),
    PEAK_PFE(
            "peak_pfe", set -> set.profile().peakPfe(), party -> party.profile().peakPfe()),
    EAD_IMM("ead_imm", SetFigures::eadImm, party -> ExpectedPositiveExposure.ead(party.sum(SetFigures::effectiveEpe)));

    /** A figure that a set has only if the job asks for it. */
    private record IfAskedFor(Function<SetFigures, Optional<Mean>> ofSet) {}

    private final String column;
    private final Function<SetFigures, Optional<Mean>> ofSet;
    private final Function<PartyFigures, Optional<Mean>> ofParty;

    /** A figure that is summed over netting sets. */
    Figure(String column, Function<SetFigures, Mean> ofSet) {
        this(column, ofSet, party -> party.sum(ofSet));
    }

    Figure(String column, Function<SetFigures, Mean> ofSet, Function<PartyFigures, Mean> ofParty) {
        this.column = column;
        this.ofSet = set -> Optional.of(ofSet.apply(set));
        this.ofParty = party -> Optional.of(ofParty.apply(party));
    }

    /** A figure that is summed over the netting sets that have it. */
    Figure(String column, IfAskedFor figure) {
        this.column = column;
        ofSet = figure.ofSet();
        ofParty = party -> party.sets().stream()
                .flatMap(set -> figure.ofSet().apply(set).stream())
                .reduce(Mean::plus);
    }

    /** The field's name in {@code result.proto}. */
    public String column() {
        return column;
    }

    public Optional<Mean> of(SetFigures set) {
        return ofSet.apply(set);
    }

    public Optional<Mean> of(PartyFigures party) {
        return ofParty.apply(party);
    }
}

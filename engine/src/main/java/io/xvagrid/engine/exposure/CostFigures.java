package io.xvagrid.engine.exposure;

import io.xvagrid.engine.adjustment.CapitalProfile;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads what one netting set's initial margin, collateral and capital cost. Each is empty unless the job asks for it. */
public record CostFigures(ExposureSpec spec, SetFigures figures) {
    public Optional<List<Mean>> expectedMargin() {
        return margin(Series.INITIAL_MARGIN);
    }

    public Optional<List<Mean>> discountedMargin() {
        return margin(Series.DISCOUNTED_INITIAL_MARGIN);
    }

    public Optional<List<Mean>> expectedEad() {
        return capital().map(profile -> figures.series(Series.EAD, 0, eadToday(profile)));
    }

    public Optional<Mean> mva() {
        return discountedMargin()
                .map(margin -> figures.funding(margin, spec.own().borrowingSpread()));
    }

    public Optional<Mean> colva() {
        return Optional.ofNullable(set().terms().collateral())
                .filter(terms -> terms.spread().isPresent())
                .map(terms -> figures.funding(
                        figures.series(Series.DISCOUNTED_COLLATERAL, 0, SetFigures.openingCollateral(set())),
                        terms.spread().orElseThrow()));
    }

    public Optional<Mean> kva() {
        return capital().map(profile -> {
            List<Mean> ead = figures.series(Series.DISCOUNTED_EAD, 0, eadToday(profile));
            List<Mean> capital = IntStream.range(0, ead.size())
                    .mapToObj(date -> ead.get(date).times(profile.capitalPerEad()[date]))
                    .toList();
            return figures.funding(capital, spec.own().costOfCapital().orElseThrow());
        });
    }

    private PricedSet set() {
        return figures.set();
    }

    private Optional<List<Mean>> margin(Series series) {
        return Optional.ofNullable(set().terms().initialMargin())
                .map(terms -> figures.series(series, 0, set().openingMargin()));
    }

    private Optional<CapitalProfile> capital() {
        return Optional.ofNullable(set().requests().capital());
    }

    private Mean eadToday(CapitalProfile profile) {
        Workspace workspace = new Workspace(Kernels.scalar(), 1);
        CollateralTerms terms = set().terms().collateral();
        double margin = set().openingMargin().value();
        double collateral = SetFigures.openingCollateral(set()).value() + margin;
        double[] uncalled = terms == null || Double.isInfinite(terms.uncalled())
                ? null
                : workspace.filled(terms.uncalled() - margin);
        List<Mean> parts = set().terms().netting() ? List.of(set().npv()) : set().npvs();
        double[] ead = workspace.filled(0);
        for (int part = 0; part < parts.size(); part++) {
            profile.addEad(workspace, 0, part, workspace.filled(parts.get(part).value() - collateral), uncalled, ead);
        }
        return Mean.exact(ead[0]);
    }
}

package io.xvagrid.engine.resolve.credit;

import io.xvagrid.engine.exposure.CollateralTerms;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.v1.Csa;
import io.xvagrid.v1.CsaDirection;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Trade;
import java.time.Period;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The netting sets, and which trades belong to each. Immutable once built. */
public final class NettingSets {
    private static final int MOST_MARGIN_DAYS = 366;
    private static final int MOST_DISPUTES = 1000;

    private final NavigableMap<String, Entry> byId = new TreeMap<>();

    /** A netting set, with the positions of its trades in the job. */
    public record Entry(
            String id,
            String counterparty,
            boolean netting,
            @Nullable CollateralTerms collateral,
            List<Integer> trades) {}

    public NettingSets(FieldPath root, Job job, TimeAxis timeAxis, Set<String> counterparties) {
        Map<String, FieldPath> seen = new HashMap<>();
        for (int i = 0; i < job.getNettingSetsCount(); i++) {
            FieldPath place = root.at("nettingSets", i);
            NettingSet set = job.getNettingSets(i);
            if (place.at("counterparty").require(set.getCounterparty(), "a counterparty's id")
                    && !counterparties.contains(set.getCounterparty())) {
                place.at("counterparty").unknown(set.getCounterparty(), "a counterparty", counterparties);
            }
            boolean netting = !set.hasNetting() || set.getNetting();
            if (set.hasCsa() && !netting) {
                place.at("csa")
                        .error(
                                "is given with `netting: false`; collateral is called on a netted value, so expected netting");
            }
            CollateralTerms collateral = set.hasCsa() ? collateral(place.at("csa"), set.getCsa(), timeAxis) : null;
            if (place.at("id").unique(set.getId(), "the netting set's id", seen)) {
                byId.put(
                        set.getId(),
                        new Entry(set.getId(), set.getCounterparty(), netting, collateral, new ArrayList<>()));
            }
        }
        assignTrades(root, job.getTradesList());
    }

    /** In id order. */
    public Collection<Entry> entries() {
        return byId.values();
    }

    private void assignTrades(FieldPath root, List<Trade> trades) {
        Map<String, Entry> hashed = new HashMap<>(byId);
        Map<String, FieldPath> ids = new HashMap<>();
        for (int i = 0; i < trades.size(); i++) {
            Trade trade = trades.get(i);
            FieldPath place = root.at("trades", i);
            place.at("id").unique(trade.getId(), "the trade's id", ids);
            Entry entry = hashed.get(trade.getNettingSet());
            FieldPath set = place.ofTrade(trade.getId()).at("nettingSet");
            if (entry != null) {
                entry.trades().add(i);
            } else if (set.require(trade.getNettingSet(), "a netting set's id")) {
                set.unknown(trade.getNettingSet(), "a netting set", byId.keySet());
            }
        }
    }

    private static CollateralTerms collateral(FieldPath place, Csa csa, TimeAxis timeAxis) {
        Period margin = timeAxis.tenor(place.at("marginPeriodOfRisk"), csa.getMarginPeriodOfRisk());
        if (margin != null && (margin.toTotalMonths() > 0 || TimeAxis.oddDays(margin) > MOST_MARGIN_DAYS)) {
            place.at("marginPeriodOfRisk")
                    .error("'" + csa.getMarginPeriodOfRisk()
                            + "' is not a tenor in days or weeks of at most a year, such as 14D");
        }
        double minimum = Range.AMOUNT.check(place.at("minimumTransfer"), csa.getMinimumTransfer());
        return new CollateralTerms(
                threshold(
                        place.at("threshold"),
                        csa.getThreshold(),
                        csa.getDirection() != CsaDirection.CSA_DIRECTION_POST_ONLY),
                threshold(
                        place.at("ownThreshold"),
                        csa.getOwnThreshold(),
                        csa.getDirection() != CsaDirection.CSA_DIRECTION_RECEIVE_ONLY),
                minimum,
                csa.hasOwnMinimumTransfer()
                        ? Range.AMOUNT.check(place.at("ownMinimumTransfer"), csa.getOwnMinimumTransfer())
                        : minimum,
                Range.SIGNED_AMOUNT.check(place.at("independentAmount"), csa.getIndependentAmount()),
                csa.hasBalance()
                        ? OptionalDouble.of(Range.SIGNED_AMOUNT.check(place.at("balance"), csa.getBalance()))
                        : OptionalDouble.empty(),
                margin == null ? 0 : TimeAxis.oddDays(margin),
                place.at("disputes").within(csa.getDisputes(), 0, MOST_DISPUTES));
    }

    private static double threshold(FieldPath place, double given, boolean posts) {
        double threshold = Range.THRESHOLD.check(place, given);
        if (!posts && given > 0 && Double.isFinite(given)) {
            place.error(
                    Range.show(given) + " is given for a party that never posts under this `direction`; expected none");
        }
        return posts ? threshold : Double.POSITIVE_INFINITY;
    }
}

package io.xvagrid.engine.resolve.credit;

import io.xvagrid.engine.adjustment.GaussianCopula;
import io.xvagrid.engine.adjustment.WrongWay;
import io.xvagrid.engine.regulatory.CapitalTerms;
import io.xvagrid.engine.regulatory.CreditSector;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.model.Models;
import io.xvagrid.engine.valuation.portfolio.Devaluation;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.NettingSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what counterparties say beside their credit curves: their wrong-way risk, and their terms for capital. */
public final class CounterpartyTerms {
    private static final CapitalTerms NO_TERMS = new CapitalTerms(OptionalDouble.empty(), null, false);

    private final Map<String, WrongWay> wrongWays = new HashMap<>();
    private final Map<String, CapitalTerms> capitals = new HashMap<>();

    public CounterpartyTerms(FieldPath root, Job job, Models models) {
        for (int i = 0; i < job.getCounterpartiesCount(); i++) {
            FieldPath place = root.at("counterparties", i);
            Counterparty party = job.getCounterparties(i);
            if (party.hasWrongWay()) {
                wrongWays.put(party.getId(), readWrongWay(place.at("wrongWay"), party.getWrongWay(), models));
            }
            if (party.hasRiskWeight()) {
                Range.RISK_WEIGHT.check(place.at("riskWeight"), party.getRiskWeight());
            }
            capitals.put(party.getId(), capitalOf(party));
        }
        checkNeeds(root, job);
    }

    public static CapitalTerms capitalOf(Counterparty party) {
        CreditSector sector = switch (party.getSector()) {
            case SECTOR_SOVEREIGN -> CreditSector.SOVEREIGN;
            case SECTOR_LOCAL_GOVERNMENT -> CreditSector.LOCAL_GOVERNMENT;
            case SECTOR_FINANCIAL -> CreditSector.FINANCIAL;
            case SECTOR_BASIC_MATERIALS -> CreditSector.BASIC_MATERIALS;
            case SECTOR_CONSUMER -> CreditSector.CONSUMER;
            case SECTOR_TECHNOLOGY -> CreditSector.TECHNOLOGY;
            case SECTOR_HEALTH_CARE -> CreditSector.HEALTH_CARE;
            case SECTOR_OTHER -> CreditSector.OTHER;
            case SECTOR_UNSPECIFIED, UNRECOGNIZED -> null;
        };
        return new CapitalTerms(
                party.hasRiskWeight() ? OptionalDouble.of(party.getRiskWeight()) : OptionalDouble.empty(),
                sector,
                party.getInvestmentGrade());
    }

    public @Nullable WrongWay wrongWay(String id) {
        return wrongWays.get(id);
    }

    public CapitalTerms capital(String id) {
        return capitals.getOrDefault(id, NO_TERMS);
    }

    private static WrongWay readWrongWay(FieldPath place, io.xvagrid.v1.WrongWay given, Models models) {
        boolean hasCopula = !given.getDriver().isEmpty() || given.hasCorrelation();
        if (models.lmm() != null) {
            place.error("cannot be valued under an LMM; expected hullWhite or g2");
            return new WrongWay(null, null);
        }
        if (!hasCopula && !given.hasDevaluation()) {
            place.error("is empty; expected a `driver` with its `correlation`, a `devaluation`, or both");
        }
        return new WrongWay(
                hasCopula ? copula(place, given, models.currencies().codes()) : null,
                given.hasDevaluation()
                        ? devaluation(
                                place.at("devaluation"),
                                given.getDevaluation(),
                                models.currencies().codes())
                        : null);
    }

    private static @Nullable GaussianCopula copula(FieldPath place, io.xvagrid.v1.WrongWay given, List<String> codes) {
        double correlation = Range.COPULA_CORRELATION.require(
                place.at("correlation"), given.hasCorrelation(), given.getCorrelation());
        List<Integer> named =
                Stream.of(given.getDriver().split("/", -1)).map(codes::indexOf).toList();
        if (!named.contains(-1)
                && (named.size() == 1 || (named.size() == 2 && !named.get(0).equals(named.get(1))))) {
            return new GaussianCopula(named.get(0), named.get(named.size() - 1), correlation);
        }
        if (place.at("driver").require(given.getDriver(), "a currency or a pair")) {
            List<String> drivers = Stream.concat(
                            codes.stream(), codes.stream().skip(1).map(code -> codes.get(0) + "/" + code))
                    .toList();
            place.at("driver").unknown(given.getDriver(), "a currency or a pair that the job simulates", drivers);
        }
        return null;
    }

    private static @Nullable Devaluation devaluation(
            FieldPath place, io.xvagrid.v1.Devaluation given, List<String> codes) {
        double size = Range.DEVALUATION.require(place.at("size"), given.hasSize(), given.getSize());
        if (!place.at("currency").require(given.getCurrency(), "a currency")) {
            return null;
        }
        if (!codes.contains(given.getCurrency())) {
            place.at("currency").unknown(given.getCurrency(), "a currency that the job simulates", codes);
            return null;
        }
        place.refuse(
                "currency",
                codes.size() == 1,
                given.getCurrency() + " is the job's only currency, so it has no other to fall against");
        return new Devaluation(codes.indexOf(given.getCurrency()), size);
    }

    /** Only the counterparties that have a netting set need what capital reads. */
    private static void checkNeeds(FieldPath root, Job job) {
        Set<String> traded = job.getNettingSetsList().stream()
                .map(NettingSet::getCounterparty)
                .collect(Collectors.toSet());
        List<Integer> places = IntStream.range(0, job.getCounterpartiesCount())
                .filter(i -> traded.contains(job.getCounterparties(i).getId()))
                .boxed()
                .toList();
        List<Integer> withoutSector = places.stream()
                .filter(i -> job.getCounterparties(i).getSectorValue() == 0)
                .toList();
        boolean kva = job.getOwn().hasCostOfCapital();
        if (job.getAnalytics().getSaCva()) {
            withoutSector.forEach(
                    i -> root.at("counterparties", i).at("sector").missing("one, since `saCva` is asked for"));
        } else if (kva) {
            warn(root, job, withoutSector, "sector", "KVA leaves out CVA capital there, and the job has no BA-CVA");
        } else if (withoutSector.size() < places.size()) {
            warn(root, job, withoutSector, "sector", "the job has no BA-CVA");
        }
        if (kva) {
            List<Integer> withoutWeight = places.stream()
                    .filter(i -> !job.getCounterparties(i).hasRiskWeight())
                    .toList();
            warn(root, job, withoutWeight, "riskWeight", "KVA leaves out default risk capital there");
        }
    }

    private static void warn(FieldPath root, Job job, List<Integer> lacking, String field, String effect) {
        if (!lacking.isEmpty()) {
            root.at("counterparties", lacking.get(0))
                    .at(field)
                    .warn("is missing for "
                            + job.getCounterparties(lacking.get(0)).getId()
                            + (lacking.size() > 1 ? " and " + (lacking.size() - 1) + " more" : "") + ", so " + effect);
        }
    }
}

package io.xvagrid.client.job;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Csa;
import io.xvagrid.v1.EarlierJob;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Sector;
import io.xvagrid.v1.StressScenario;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.function.Consumer;

/**
 * Builds a job. Rates, volatilities and probabilities are decimals: 0.03 is 3%.
 *
 * <pre>{@code
 * Job job = JobBuilder.of(LocalDate.of(2026, 6, 30), "EUR")
 *         .discountCurve("EUR", "EUR", Points.at(Period.ofYears(10), 0.026), "EUR-EURIBOR-6M")
 *         .hullWhite("EUR", 0.03, Steps.of(0.008))
 *         .counterparty("ACME", 0.4, Steps.of(0.02))
 *         .nettingSet("ACME-ISDA", "ACME")
 *         .trades(swap)
 *         .build();
 * }</pre>
 */
public final class JobBuilder {
    private final Job.Builder job;

    private JobBuilder(Job.Builder job) {
        this.job = job;
    }

    /** Begins a job whose results are in the given currency. */
    public static JobBuilder of(LocalDate valuationDate, String currency) {
        return new JobBuilder(
                Job.newBuilder().setValuationDate(valuationDate.toString()).setCurrency(currency));
    }

    /** Begins with a copy of a job. */
    public static JobBuilder from(Job job) {
        return new JobBuilder(job.toBuilder());
    }

    /** Sets the label that reports and job lists show. */
    public JobBuilder name(String name) {
        return customize(fields -> fields.setName(name));
    }

    /** Adds the curve that discounts a currency, from continuous ACT/365F zero rates. It may project indices too. */
    public JobBuilder discountCurve(String name, String currency, Points zeroRates, String... indices) {
        return curve(name, currency, zeroRates, indices, true);
    }

    /** Adds a curve that only projects indices, from continuous ACT/365F zero rates. */
    public JobBuilder projectionCurve(String name, String currency, Points zeroRates, String... indices) {
        return curve(name, currency, zeroRates, indices, false);
    }

    /** Adds a published rate, which a trade that has started needs for its current period. */
    public JobBuilder fixing(String index, LocalDate date, double rate) {
        job.getMarketBuilder()
                .addFixingsBuilder()
                .setIndex(index)
                .setDate(date.toString())
                .setValue(rate);
        return this;
    }

    /** Adds a published exchange rate, which a resetting notional or an expired FX trade needs. */
    public JobBuilder fxFixing(String pair, LocalDate date, double rate) {
        job.getMarketBuilder()
                .addFxFixingsBuilder()
                .setPair(pair)
                .setDate(date.toString())
                .setValue(rate);
        return this;
    }

    /** Adds a pair such as EUR/USD, with today's units of the second for one of the first, and a lognormal model. */
    public JobBuilder fx(String pair, double rate, Steps volatility) {
        job.getMarketBuilder().addFxRatesBuilder().setPair(pair).setValue(rate);
        job.addFxModelsBuilder().setPair(pair).addAllVolatility(volatility.toList());
        return this;
    }

    /** Sets the correlation of two drivers, each a currency or a pair. */
    public JobBuilder correlation(String first, String second, double value) {
        job.addCorrelationsBuilder().setFirst(first).setSecond(second).setValue(value);
        return this;
    }

    /** Models a currency by Hull-White. The volatility is that of the short rate, in rate units for a year. */
    public JobBuilder hullWhite(String currency, double meanReversion, Steps volatility) {
        job.addModelsBuilder()
                .setCurrency(currency)
                .getHullWhiteBuilder()
                .setMeanReversion(meanReversion)
                .addAllVolatility(volatility.toList());
        return this;
    }

    /** Adds a counterparty with its default intensities for a year. */
    public JobBuilder counterparty(String id, double recovery, Steps hazardRates) {
        job.addCounterpartiesBuilder().setId(id).setRecovery(recovery).addAllHazardRates(hazardRates.toList());
        return this;
    }

    /** Adds a counterparty with its par CDS spreads. */
    public JobBuilder counterpartyFromCds(String id, double recovery, Points spreads) {
        job.addCounterpartiesBuilder().setId(id).setRecovery(recovery).addAllCdsSpreads(spreads.toList());
        return this;
    }

    /** Ties an added counterparty's default to a currency's short rate or to a pair: if positive, to its being high. */
    public JobBuilder wrongWay(String counterparty, String driver, double correlation) {
        added(counterparty).getWrongWayBuilder().setDriver(driver).setCorrelation(correlation);
        return this;
    }

    /** Has a currency lose a share of its worth when an added counterparty defaults. */
    public JobBuilder devaluation(String counterparty, String currency, double size) {
        added(counterparty)
                .getWrongWayBuilder()
                .getDevaluationBuilder()
                .setCurrency(currency)
                .setSize(size);
        return this;
    }

    /** Sets what capital needs to know of an added counterparty. A risk weight of 1 is 100%. */
    public JobBuilder capitalTerms(String counterparty, double riskWeight, Sector sector, boolean investmentGrade) {
        added(counterparty).setRiskWeight(riskWeight).setSector(sector).setInvestmentGrade(investmentGrade);
        return this;
    }

    /** Sets the return that capital must earn in a year, which asks for KVA. */
    public JobBuilder costOfCapital(double rate) {
        return customize(fields -> fields.getOwnBuilder().setCostOfCapital(rate));
    }

    /** Sets our own credit, for DVA. */
    public JobBuilder ownCredit(double recovery, Steps hazardRates) {
        job.getOwnBuilder().setRecovery(recovery).clearHazardRates().addAllHazardRates(hazardRates.toList());
        return this;
    }

    /** Sets what we pay and earn over the discount rate, for FCA and FBA. */
    public JobBuilder funding(double borrowingSpread, double lendingSpread) {
        job.getOwnBuilder().setBorrowingSpread(borrowingSpread).setLendingSpread(lendingSpread);
        return this;
    }

    /** Adds a netting set without collateral. */
    public JobBuilder nettingSet(String id, String counterparty) {
        job.addNettingSetsBuilder().setId(id).setCounterparty(counterparty);
        return this;
    }

    /** Adds a netting set under a collateral agreement. */
    public JobBuilder nettingSet(String id, String counterparty, Csa csa) {
        job.addNettingSetsBuilder().setId(id).setCounterparty(counterparty).setCsa(csa);
        return this;
    }

    /** Adds trades, in any order. */
    public JobBuilder trades(Trade... trades) {
        return trades(List.of(trades));
    }

    /** Adds trades, in any order. */
    public JobBuilder trades(Iterable<Trade> trades) {
        return customize(fields -> fields.addAllTrades(trades));
    }

    /** Sets the number of paths. */
    public JobBuilder paths(int paths) {
        return customize(fields -> fields.getSimulationBuilder().setPaths(paths));
    }

    /** Selects the random numbers. */
    public JobBuilder seed(long seed) {
        return customize(fields -> fields.getSimulationBuilder().setSeed(seed));
    }

    /** Sets the time between exposure dates. */
    public JobBuilder gridStep(Period step) {
        return customize(
                fields -> fields.getSimulationBuilder().getGridBuilder().setStep(Tenors.of(step)));
    }

    /** Asks for each trade's standalone CVA and its share of its netting set's. */
    public JobBuilder withAllocation() {
        return customize(fields -> fields.getAnalyticsBuilder().setAllocation(true));
    }

    /** Asks for the change in NPV and CVA for each market input. */
    public JobBuilder withSensitivities() {
        return customize(fields -> fields.getAnalyticsBuilder().setSensitivities(true));
    }

    /** Asks for CVA capital by the standardised approach. */
    public JobBuilder withSaCva() {
        return customize(fields -> fields.getAnalyticsBuilder().setSaCva(true));
    }

    /** Asks for the book's figures in a stressed market too. */
    public JobBuilder withScenario(StressScenario scenario) {
        return customize(fields -> fields.getAnalyticsBuilder().addScenarios(scenario));
    }

    /** Asks for the table of unpaid flows. */
    public JobBuilder withCashflows() {
        return customize(fields -> fields.getAnalyticsBuilder().setCashflows(true));
    }

    /** Asks for some netting sets' values on the first so many paths. */
    public JobBuilder withPathValues(int count, String... nettingSets) {
        job.getAnalyticsBuilder().getPathsBuilder().setCount(count).addAllNettingSets(List.of(nettingSets));
        return this;
    }

    /** Asks for the change in CVA since an earlier job, by cause. The result has it in {@code getExplainList()}. */
    public JobBuilder explainingChangeSince(Job earlier) {
        EarlierJob.Builder fields = job.getAnalyticsBuilder().clearExplain().getExplainBuilder();
        earlier.getAllFields().forEach((field, value) -> {
            FieldDescriptor same = EarlierJob.getDescriptor().findFieldByName(field.getName());
            if (same != null) {
                fields.setField(same, value);
            } else if (field.getName().endsWith("_files")
                    || earlier.getAnalytics().hasWhatIf()) {
                throw new IllegalArgumentException(
                        "the earlier job must hold its whole book, and neither files nor a what-if");
            }
        });
        return this;
    }

    /** Sets any other field, such as a bootstrapped curve, another model or a measure. */
    public JobBuilder customize(Consumer<Job.Builder> change) {
        change.accept(job);
        return this;
    }

    /** Returns the job as it stands. The builder may be used further. */
    public Job build() {
        return job.build();
    }

    private Counterparty.Builder added(String id) {
        return job.getCounterpartiesBuilderList().stream()
                .filter(party -> party.getId().equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the counterparty " + id + " has not been added"));
    }

    private JobBuilder curve(String name, String currency, Points zeroRates, String[] indices, boolean discount) {
        job.getMarketBuilder()
                .addCurvesBuilder()
                .setName(name)
                .setCurrency(currency)
                .setDiscount(discount)
                .addAllIndices(List.of(indices))
                .addAllZeroRates(zeroRates.toList());
        return this;
    }
}

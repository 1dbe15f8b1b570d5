package io.xvagrid.engine.exposure;

import io.xvagrid.engine.statistics.PathBlocks;
import io.xvagrid.engine.valuation.Valuer;
import io.xvagrid.engine.valuation.portfolio.CurrencySum;
import io.xvagrid.engine.valuation.portfolio.Portfolio;
import io.xvagrid.kernels.Kernels;
import io.xvagrid.kernels.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One netting set's exposures over one pass of a block. */
final class SetSweep {
    private record Part(CurrencySum value, @Nullable Valuer foresight) {}

    /**
     * What is held on each path on a date. Each is null where the agreement has no such thing.
     *
     * @param growth of the price of the agreement's currency since today, which the balance already has
     */
    @SuppressWarnings("ArrayRecordComponent") // Carries numbers; never compared.
    record Collateral(double @Nullable [] balance, double @Nullable [] growth, double @Nullable [] margin) {
        static final Collateral NONE = new Collateral(null, null, null);
    }

    private final MeasurePass pass;
    private final PricedSet set;
    private final int owner;
    private final Workspace workspace;
    private final List<Part> parts = new ArrayList<>();
    private final @Nullable CollateralAccount account;
    private final @Nullable MarginSweep margin;
    private final @Nullable DefaultSweep defaults;
    private final @Nullable Allocation allocation;
    private final @Nullable FitStatistics fit;
    private final int listedPaths;
    private int nextCall = 1;

    /** Tallies under the given number. */
    SetSweep(MeasurePass pass, PricedSet set, int owner) {
        this.pass = pass;
        this.set = set;
        this.owner = owner;
        workspace = pass.workspace();
        for (Portfolio portfolio : set.parts()) {
            int firstTrade = parts.size();
            Portfolio.ExerciseListener listener = pass.isMain()
                    ? (trade, exercise, exercised) ->
                            pass.add(Series.EXERCISED, owner, firstTrade + trade, exercise, exercised)
                    : Portfolio.ExerciseListener.NONE;
            parts.add(new Part(pass.start(portfolio, listener), pass.startForesight(portfolio)));
        }
        CollateralTerms terms = set.terms().collateral();
        account = terms == null ? null : new CollateralAccount(terms, set.npv().value(), workspace);
        margin = set.terms().initialMargin() == null
                ? null
                : new MarginSweep(pass, set, parts.get(0).value());
        defaults = set.requests().wrongWay() != null && pass.purpose().discounted()
                ? new DefaultSweep(
                        pass, set, owner, parts.stream().map(Part::value).toList())
                : null;
        listedPaths = pass.isMain()
                ? Math.min(workspace.size(), set.requests().listedPaths() - pass.block() * PathBlocks.SIZE)
                : 0;
        allocation = pass.spec().allocation() && (pass.purpose().discounted() || pass.isMain())
                ? new Allocation(pass, set, owner, defaults)
                : null;
        fit = pass.isMain() ? new FitStatistics(pass, set, owner) : null;
    }

    /** Starts a day, and returns the set's initial margin if it must be measured on it. */
    @Nullable
    MarginSweep begin(int day) {
        if (margin == null) {
            return null;
        }
        margin.forget();
        int date = Collections.binarySearch(pass.spec().days(), day);
        boolean reported = date > 0 && date <= set.lastDate() && isReported();
        return day > 0 && (reported || isCallDay(day)) ? margin : null;
    }

    /** Makes the collateral calls that fall on the timeline's day. */
    void makeCalls(int day) {
        while (account != null && isCallDay(day)) {
            double[] value = day == 0 ? workspace.filled(set.npv().value()) : valueOf(parts.get(0));
            double[] growth = day == 0 ? null : collateralGrowth();
            if (growth != null) {
                // The account is kept at today's exchange rate.
                workspace.divide(value, growth, value);
            }
            account.call(value);
            if (margin != null) {
                margin.call();
            }
            if (allocation != null) {
                allocation.call(day, value, growth);
            }
            pass.release(value);
            pass.release(growth);
            nextCall++;
        }
    }

    /** Tallies the timeline's day, which is this date, and adds the exposure to the counterparty's if that is given. */
    void observe(int date, double[] deflator, double @Nullable [] partyExposure) {
        double[] listed = listedPaths > 0 ? workspace.filled(0) : null;
        Collateral held = date > set.lastDate() ? Collateral.NONE : collateral(date, deflator);
        if (date <= set.lastDate()) {
            tally(date, deflator, held, listed, partyExposure);
        }
        if (listed != null) {
            list(date, listed, held);
        }
        pass.release(listed);
        pass.release(held.balance());
        pass.release(held.growth());
        pass.release(held.margin());
    }

    private void tally(
            int date,
            double[] deflator,
            Collateral held,
            double @Nullable [] total,
            double @Nullable [] partyExposure) {
        // The positive and the negative exposure, then both discounted.
        double[][] sums = new double[4][Kernels.LANES];
        double[] gross = parts.size() > 1 && pass.purpose().hasProfile() ? workspace.filled(0) : null;
        double[] ead = set.requests().capital() != null && isReported() ? workspace.filled(0) : null;
        double[] net = null;
        for (int place = 0; place < parts.size(); place++) {
            Part part = parts.get(place);
            if (net != null) {
                workspace.give(net);
            }
            net = valueOf(part);
            if (total != null) {
                workspace.add(1, net, total);
            }
            if (held.balance() != null) {
                takeCollateral(date, held.balance(), net);
            }
            if (ead != null) {
                addEad(date, place, net, held, ead);
            }
            if (defaults != null) {
                defaults.addPart(place, net, held.balance(), held.margin(), part.foresight());
            }
            if (held.margin() != null) {
                takeMargin(date, held.margin(), part, deflator, net);
            }
            workspace.kernels().addPartsToLanes(net, deflator, workspace.size(), sums);
            if (gross != null) {
                addPositivePart(net, gross);
            }
            if (part.foresight() != null) {
                tallyRealised(Series.DISCOUNTED_EE, Series.DISCOUNTED_ENE, date, net, part.foresight(), deflator);
            }
        }
        Objects.requireNonNull(net, "a set with exposure has trades");
        if (pass.purpose().hasProfile()) {
            tallyProfile(date, sums, gross == null ? net : gross, partyExposure);
        }
        if (pass.purpose().discounted() && pass.ahead() == null) {
            pass.tally().addOnlySums(Series.DISCOUNTED_EE, owner, 0, date, sums[2]);
            pass.tally().addOnlySums(Series.DISCOUNTED_ENE, owner, 0, date, sums[3]);
        }
        if (ead != null) {
            pass.addBoth(Series.EAD, Series.DISCOUNTED_EAD, owner, date, ead, deflator);
        }
        if (defaults != null) {
            defaults.observe(date, deflator);
        }
        if (allocation != null) {
            allocation.observe(date, net, held, deflator);
        }
        if (fit != null) {
            fit.observe(date);
        }
        pass.release(net);
        pass.release(gross);
        pass.release(ead);
    }

    /** Whether this pass gathers any of the figures beyond exposures. */
    private boolean isReported() {
        return pass.spec().profiles() && (pass.isMain() || pass.purpose().discounted());
    }

    private boolean isCallDay(int day) {
        return nextCall <= set.lastDate() && pass.spec().callDay(set.terms(), nextCall) == day;
    }

    private double[] valueOf(Part part) {
        double[] known = margin == null ? null : margin.value();
        return known == null ? pass.valueOf(part.value()) : known;
    }

    private double @Nullable [] collateralGrowth() {
        return pass.priceGrowth(Objects.requireNonNull(set.terms().collateral()).currency());
    }

    private Collateral collateral(int date, double[] deflator) {
        if (account == null) {
            return Collateral.NONE;
        }
        double[] balance = account.nextBalance();
        double[] growth = collateralGrowth();
        if (growth != null) {
            workspace.multiply(balance, growth, balance);
        }
        if (pass.purpose().discounted()
                && Objects.requireNonNull(set.terms().collateral()).spread().isPresent()) {
            pass.addProduct(Series.DISCOUNTED_COLLATERAL, owner, 0, date, balance, deflator);
        }
        return new Collateral(balance, growth, margin == null ? null : margin.observe(owner, date, deflator));
    }

    private void takeCollateral(int date, double[] balance, double[] value) {
        if (pass.isMain()) {
            double[] exposure = workspace.take();
            workspace.positivePart(1, value, 0, exposure);
            pass.add(Series.UNCOLLATERALIZED_EE, owner, 0, date, exposure);
            pass.add(Series.COLLATERAL, owner, 0, date, balance);
            workspace.give(exposure);
        }
        workspace.add(-1, balance, value);
    }

    /** Tallies what must be funded, then moves the value towards zero by the margin, which both sides hold. */
    private void takeMargin(int date, double[] held, Part part, double[] deflator, double[] net) {
        if (part.foresight() != null) {
            tallyRealised(Series.FUNDED_EE, Series.FUNDED_ENE, date, net, part.foresight(), deflator);
        } else if (pass.purpose().discounted()) {
            double[][] sums = new double[4][Kernels.LANES];
            workspace.kernels().addPartsToLanes(net, deflator, workspace.size(), sums);
            pass.tally().addSums(Series.FUNDED_EE, owner, 0, date, sums[2]);
            pass.tally().addSums(Series.FUNDED_ENE, owner, 0, date, sums[3]);
        }
        double[] owed = workspace.take();
        workspace.addScaled(1, held, net, owed);
        workspace.positivePart(-1, owed, 0, owed);
        workspace.add(-1, held, net);
        workspace.positivePart(1, net, 0, net);
        workspace.add(-1, owed, net);
        workspace.give(owed);
    }

    /** SA-CCR counts the initial margin that we hold as independent collateral, and ignores what we post segregated. */
    private void addEad(int date, int part, double[] net, Collateral held, double[] ead) {
        CollateralTerms terms = set.terms().collateral();
        double[] excess = workspace.copyOf(net);
        double[] uncalled =
                terms == null || Double.isInfinite(terms.uncalled()) ? null : workspace.filled(terms.uncalled());
        if (uncalled != null && held.growth() != null) {
            workspace.multiply(uncalled, held.growth(), uncalled);
        }
        if (held.margin() != null) {
            workspace.add(-1, held.margin(), excess);
            if (uncalled != null) {
                workspace.add(-1, held.margin(), uncalled);
            }
        }
        Objects.requireNonNull(set.requests().capital()).addEad(workspace, date, part, excess, uncalled, ead);
        pass.release(excess);
        pass.release(uncalled);
    }

    private void list(int date, double[] value, Collateral held) {
        double[] deflator = workspace.take();
        pass.timeline().paths().deflator(deflator);
        double[] numbers = new double[4 * listedPaths];
        for (int path = 0; path < listedPaths; path++) {
            numbers[path] = value[path];
            numbers[listedPaths + path] = held.balance() == null ? 0 : held.balance()[path];
            numbers[2 * listedPaths + path] = 1 / deflator[path];
            numbers[3 * listedPaths + path] = held.margin() == null ? 0 : held.margin()[path];
        }
        pass.tally().addSums(Series.LISTED_PATHS, owner, pass.block(), date, numbers);
        workspace.give(deflator);
    }

    /** The sign-only estimator: the regressed value gives the sign, and what the path goes on to realise the amount. */
    private void tallyRealised(
            Series positive, Series negative, int date, double[] net, Valuer foresight, double[] deflator) {
        double[] realised = pass.valueOf(foresight);
        double[] exposure = workspace.take();
        workspace.add(1, net, realised);
        workspace.multiply(realised, deflator, realised);
        pass.where(1, net, realised, exposure);
        pass.add(positive, owner, 0, date, exposure);
        pass.where(-1, net, realised, exposure);
        pass.add(negative, owner, 0, date, exposure);
        workspace.give(realised, exposure);
    }

    /** The exposure is the value's positive part. */
    private void tallyProfile(int date, double[][] sums, double[] value, double @Nullable [] partyExposure) {
        pass.tally().addOnlySums(Series.EE, owner, pass.purpose().profile(), date, sums[0]);
        pass.tally().addOnlySums(Series.ENE, owner, pass.purpose().profile(), date, sums[1]);
        pass.tally().addTail(Series.TAIL, owner, pass.purpose().profile(), date, value, set.noise(), workspace);
        if (partyExposure != null) {
            addPositivePart(value, partyExposure);
        }
    }

    private void addPositivePart(double[] value, double[] sum) {
        double[] positive = workspace.take();
        workspace.positivePart(1, value, 0, positive);
        workspace.add(1, positive, sum);
        workspace.give(positive);
    }
}

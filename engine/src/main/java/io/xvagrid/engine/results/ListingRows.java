package io.xvagrid.engine.results;

import io.xvagrid.engine.exposure.CompiledSet;
import io.xvagrid.engine.exposure.ExposureSpec;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.resolve.ResolvedJob;
import io.xvagrid.engine.resolve.leg.ListedFlow;
import io.xvagrid.engine.resolve.market.Schedules.Accrual;
import io.xvagrid.engine.trade.CompiledTrade;
import io.xvagrid.engine.trade.Flow;
import io.xvagrid.engine.trade.Holding;
import io.xvagrid.engine.valuation.portfolio.PlannedTrade;
import io.xvagrid.engine.valuation.portfolio.TodayPricer;
import io.xvagrid.engine.valuation.training.ValuationSettings;
import io.xvagrid.v1.CashflowValue;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.PathValue;
import java.util.List;
import java.util.OptionalDouble;

/** Writes the tables that a model validator looks into: a netting set's flows, and its values on single paths. */
public record ListingRows(ResolvedJob job, ExposureSpec spec, JobResult.Builder rows) {
    public void addPaths(SetFigures figures) {
        CompiledSet set = figures.set().terms();
        int paths = figures.set().requests().listedPaths();
        List<String> dates =
                paths == 0 ? List.of() : spec.days().stream().map(this::date).toList();
        for (int path = 0; path < paths; path++) {
            for (int date = 0; date < dates.size(); date++) {
                SetFigures.PathPoint point = figures.pathPoint(path, date);
                PathValue.Builder row = PathValue.newBuilder()
                        .setNettingSet(set.id())
                        .setPath(path)
                        .setDate(dates.get(date))
                        .setValue(point.value())
                        .setCollateral(point.collateral())
                        .setNumeraire(point.numeraire());
                rows.addPaths(set.initialMargin() == null ? row : row.setInitialMargin(point.initialMargin()));
            }
        }
    }

    public void addFlows(String nettingSet, List<ListedFlow> flows) {
        TodayPricer pricer = new TodayPricer(spec.simulator());
        flows.forEach(flow -> rows.addCashflows(row(flow, pricer).setNettingSet(nettingSet)));
    }

    private CashflowValue.Builder row(ListedFlow listed, TodayPricer pricer) {
        Holding holding = listed.holding();
        ListedFlow.Label label = listed.label();
        Accrual accrual = label.accrual();
        double discount = job.model().discount(holding.currency()).discount(holding.lastPayDay());
        double unitValue = discount * spec.simulator().spot(holding.currency());
        CashflowValue.Builder row = CashflowValue.newBuilder()
                .setTrade(listed.trade())
                .setPaymentDate(date(holding.lastPayDay()))
                .setCurrency(job.currencies().get(holding.currency()))
                .setDiscountFactor(discount);
        if (label.leg() > 0) {
            row.setLeg(label.leg());
        }
        if (accrual != null) {
            row.setAccrualStart(date(accrual.startDay())).setAccrualEnd(date(accrual.endDay()));
        }
        holding.flows().stream()
                .filter(flow -> flow.growth() != null || flow.asContingent().isPresent())
                .mapToInt(Flow::fixingDay)
                .min()
                .ifPresent(day -> row.setFixingDate(date(day)));
        amount(listed, pricer, unitValue)
                .ifPresent(amount -> row.setAmount(amount).setPresentValue(amount * unitValue));
        if (label.notional() != 0) {
            row.setNotional(Math.abs(label.notional()));
            if (row.hasAmount() && accrual != null && accrual.years() > 0) {
                row.setRate(label.rate().orElse(row.getAmount() / (label.notional() * accrual.years())));
            }
        }
        return row;
    }

    /** Known, or expected under the payment day's forward measure. Empty where the model has no closed form. */
    private OptionalDouble amount(ListedFlow listed, TodayPricer pricer, double unitValue) {
        Holding holding = listed.holding();
        if (holding.flows().stream().allMatch(flow -> flow.asLinear().isPresent())) {
            return holding.flows().stream()
                    .mapToDouble(flow -> flow.forwardAmount(job.model().discount(holding.currency())))
                    .reduce(Double::sum);
        }
        PlannedTrade planned =
                pricer.plan(new CompiledTrade(listed.trade(), List.of(holding)), ValuationSettings.Method.AUTO);
        return planned.isRegressed()
                ? OptionalDouble.empty()
                : OptionalDouble.of(pricer.closedFormPart(planned) / unitValue);
    }

    private String date(int day) {
        return job.valuationDate().plusDays(day).toString();
    }
}

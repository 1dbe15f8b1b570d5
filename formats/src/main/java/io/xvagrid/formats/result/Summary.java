package io.xvagrid.formats.result;

import io.xvagrid.formats.text.Doubles;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.HedgeProfitAndLoss;
import io.xvagrid.v1.Incremental;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.LimitUse;
import io.xvagrid.v1.NettingSetXva;
import io.xvagrid.v1.ScenarioFigures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The few lines that a terminal shows of a result. */
public final class Summary {
    private static final int MOST_ROWS = 15;

    private Summary() {}

    public static String of(JobResult result) {
        String title = String.format(
                Locale.ROOT,
                "%s%s, in %s: %s, %,d %s paths, measure %s",
                result.getName().isEmpty() ? "" : result.getName() + ", ",
                result.getValuationDate(),
                result.getCurrency(),
                Words.count(result.getTradesCount(), "trade"),
                result.getRun().getPaths(),
                result.getRun().getSampling(),
                result.getRun().getMeasure());
        String body = result.getExplainTotalCount() > 0
                ? ExplainSummary.of(result, MOST_ROWS)
                : result.getIncrementalCount() > 0 ? incremental(result) : nettingSets(result);
        return Words.printable(title) + "\n\n" + body + limits(result) + scenarios(result) + capital(result)
                + (result.getHedgePnlCount() > 0 ? "\n" + hedging(result) : "");
    }

    private static String nettingSets(JobResult result) {
        List<NettingSetXva> all = result.getXvaList();
        List<NettingSetXva> shown = all.size() <= MOST_ROWS
                ? all
                : all.stream()
                        .sorted(Comparator.comparingDouble(NettingSetXva::getCva)
                                .reversed())
                        .limit(MOST_ROWS)
                        .toList();
        var headings = new ArrayList<>(List.of("Netting set", "Counterparty", "NPV", "CVA", "Std err"));
        var additive = new ArrayList<ToDoubleFunction<NettingSetXva>>();
        if (all.stream().anyMatch(set -> set.getDva() != 0 || set.getFca() != 0 || set.getFba() != 0)) {
            headings.addAll(List.of("DVA", "FCA", "FBA"));
            additive.addAll(List.of(NettingSetXva::getDva, NettingSetXva::getFca, NettingSetXva::getFba));
        }
        Map<String, ToDoubleFunction<NettingSetXva>> costs = new LinkedHashMap<>();
        costs.put("MVA", NettingSetXva::getMva);
        costs.put("ColVA", NettingSetXva::getColva);
        costs.put("KVA", NettingSetXva::getKva);
        costs.values().removeIf(cost -> all.stream().allMatch(set -> cost.applyAsDouble(set) == 0));
        headings.addAll(costs.keySet());
        additive.addAll(costs.values());
        additive.add(NettingSetXva::getEffectiveEpe);
        headings.add("Eff. EPE");
        headings.add("Peak PFE" + (result.getPfeLevelsCount() == 0 ? "" : Doubles.percent(result.getPfeLevels(0))));
        var table = new TextTable(2, headings);
        for (NettingSetXva set : shown) {
            var cells = new ArrayList<>(List.of(set.getNettingSet(), set.getCounterparty()));
            cells.addAll(amounts(set.getNpv(), set.getCva(), set.getCvaStdErr()));
            additive.forEach(figure -> cells.add(amount(figure.applyAsDouble(set))));
            cells.add(amount(set.getPeakPfe()));
            table.add(cells);
        }
        if (all.size() > 1) {
            // Standard errors and quantiles do not add up, so the total has neither.
            var cells = new ArrayList<>(
                    List.of("Total", "", total(all, NettingSetXva::getNpv), total(all, NettingSetXva::getCva), ""));
            additive.forEach(figure -> cells.add(total(all, figure)));
            table.add(cells);
        }
        return table
                + (shown.size() == all.size()
                        ? ""
                        : "The " + MOST_ROWS + " largest by CVA are shown; the total is of all " + all.size() + ".\n");
    }

    private static String incremental(JobResult result) {
        var table = new TextTable(
                1,
                List.of(
                        "Netting set",
                        "CVA before",
                        "CVA after",
                        "Change",
                        "Std err",
                        "DVA change",
                        "Peak PFE change"));
        for (Incremental row : result.getIncrementalList()) {
            var cells = new ArrayList<>(List.of(row.getNettingSet()));
            cells.addAll(amounts(
                    row.getCvaBefore(),
                    row.getCvaAfter(),
                    row.getIncrementalCva(),
                    row.getIncrementalCvaStdErr(),
                    row.getIncrementalDva(),
                    row.getIncrementalPeakPfe()));
            table.add(cells);
        }
        return table + "\n" + prices(result);
    }

    /** What each change costs in all, by the adjustments that move. */
    private static String prices(JobResult result) {
        Map<String, ToDoubleFunction<Incremental>> costs = new LinkedHashMap<>();
        costs.put("CVA", Incremental::getIncrementalCva);
        costs.put("DVA", row -> -row.getIncrementalDva());
        costs.put("FCA", Incremental::getIncrementalFca);
        costs.put("FBA", row -> -row.getIncrementalFba());
        costs.put("MVA", Incremental::getIncrementalMva);
        costs.put("ColVA", Incremental::getIncrementalColva);
        costs.put("KVA", Incremental::getIncrementalKva);
        costs.values()
                .removeIf(cost -> result.getIncrementalList().stream().allMatch(row -> cost.applyAsDouble(row) == 0));
        var headings = new ArrayList<>(List.of("Cost of the change"));
        headings.addAll(costs.keySet());
        headings.addAll(List.of("Total", "Std err", "Running"));
        var table = new TextTable(1, headings);
        for (Incremental row : result.getIncrementalList()) {
            var cells = new ArrayList<>(List.of(row.getNettingSet()));
            costs.values().forEach(cost -> cells.add(amount(cost.applyAsDouble(row))));
            cells.addAll(amounts(row.getIncrementalTotalXva(), row.getIncrementalTotalXvaStdErr()));
            cells.add(row.hasRunningSpread() ? String.format(Locale.ROOT, "%.2fbp", 1e4 * row.getRunningSpread()) : "");
            table.add(cells);
        }
        return table.toString();
    }

    /** The steps that are most used, and whether all of them hold. */
    private static String limits(JobResult result) {
        if (result.getLimitsCount() == 0) {
            return "";
        }
        boolean whatIf = result.getLimits(0).hasVerdict();
        var table = new TextTable(
                2,
                whatIf
                        ? List.of(
                                "Counterparty",
                                "Until",
                                "Limit",
                                "Peak PFE before",
                                "Peak PFE after",
                                "Used",
                                "Verdict")
                        : List.of("Counterparty", "Until", "Limit", "Peak PFE", "Used", "Verdict"));
        result.getLimitsList().stream()
                .sorted(Comparator.comparing(LimitUse::getBreached)
                        .thenComparing(LimitUse::getUtilisation)
                        .reversed())
                .limit(MOST_ROWS)
                .forEach(row -> {
                    var cells = new ArrayList<>(List.of(row.getCounterparty(), row.getUntil(), amount(row.getLimit())));
                    cells.addAll(
                            whatIf ? amounts(row.getPeakPfeBefore(), row.getPeakPfe()) : amounts(row.getPeakPfe()));
                    cells.add(
                            row.hasUtilisation()
                                    ? String.format(Locale.ROOT, "%.1f%%", 100 * row.getUtilisation())
                                    : "");
                    String verdict = whatIf ? row.getVerdict() : row.getBreached() ? "breached" : "holds";
                    cells.add(verdict.replace("Breach", " breach"));
                    table.add(cells);
                });
        long breached =
                result.getLimitsList().stream().filter(LimitUse::getBreached).count();
        boolean harms =
                result.getLimitsList().stream().anyMatch(row -> row.getVerdict().matches("makesBreach|worsensBreach"));
        String verdict = whatIf
                ? (harms ? "The change makes or worsens a breach." : "The change makes or worsens no breach.")
                : breached == 0
                        ? "Every limit holds."
                        : "Limits breached: " + breached + " of " + result.getLimitsCount() + ".";
        return "\n" + table + verdict + "\n";
    }

    /** The whole book in the scenarios that raise CVA most. */
    private static String scenarios(JobResult result) {
        Map<String, double[]> totals = new LinkedHashMap<>();
        for (ScenarioFigures row : result.getScenariosList()) {
            double[] sums = totals.computeIfAbsent(row.getScenario(), name -> new double[3]);
            sums[0] += row.getNpvChange();
            sums[1] += row.getCva();
            sums[2] += row.getCvaChange();
        }
        var table = new TextTable(1, List.of("Scenario", "NPV change", "CVA", "CVA change"));
        totals.entrySet().stream()
                .sorted(Comparator.comparingDouble(scenario -> -scenario.getValue()[2]))
                .limit(MOST_ROWS)
                .forEach(scenario ->
                        table.add(Stream.concat(Stream.of(scenario.getKey()), amounts(scenario.getValue()).stream())
                                .toList()));
        return totals.isEmpty() ? "" : "\n" + table;
    }

    private static String capital(JobResult result) {
        Map<String, String> names = Map.of("baCva", "BA-CVA", "saCva", "SA-CVA");
        String figures = result.getCapitalList().stream()
                .filter(row -> names.containsKey(row.getMeasure()))
                .map(row -> amount(row.getValue()) + " by " + names.get(row.getMeasure()))
                .collect(Collectors.joining(", and "));
        return figures.isEmpty() ? "" : "\nCVA capital: " + figures + ".\n";
    }

    private static String hedging(JobResult result) {
        var table = new TextTable(2, List.of("Trade", "Rebalancing", "Mean P&L", "Std err", "Std dev", "1%", "99%"));
        for (HedgeProfitAndLoss row : result.getHedgePnlList()) {
            var cells = new ArrayList<>(List.of(row.getTrade(), row.getRebalancing()));
            cells.addAll(amounts(
                    row.getMean(), row.getMeanStdErr(), row.getStdDev(), row.getQuantile01(), row.getQuantile99()));
            table.add(cells);
        }
        return table.toString();
    }

    private static String total(List<NettingSetXva> sets, ToDoubleFunction<NettingSetXva> figure) {
        return amount(sets.stream().mapToDouble(figure).sum());
    }

    private static List<String> amounts(double... values) {
        return Arrays.stream(values).mapToObj(Summary::amount).toList();
    }

    /** Whole units, but three digits for a book with notionals of 1 or 100. */
    static String amount(double value) {
        double size = Math.abs(value);
        return size < 1e-6 ? "0" : String.format(Locale.ROOT, size >= 99.5 ? "%,.0f" : "%.3g", value);
    }
}

package io.xvagrid.formats.result;

import io.xvagrid.v1.CvaChange;
import io.xvagrid.v1.JobResult;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What a terminal shows of an explanation: the whole book's parts, and the netting sets that moved most. */
final class ExplainSummary {
    private record Line(String label, double value, double stdErr) {}

    private ExplainSummary() {}

    static String of(JobResult result, int mostSets) {
        CvaChange book = result.getExplainTotal(0);
        var total = new TextTable(1, List.of("Whole book", "CVA", "Std err"));
        Stream.of(
                        Stream.of(new Line("Before", book.getCvaBefore(), book.getCvaBeforeStdErr())),
                        parts(book).stream(),
                        Stream.of(new Line("After", book.getCvaAfter(), book.getCvaAfterStdErr())))
                .flatMap(lines -> lines)
                .forEach(line ->
                        total.add(List.of(line.label(), Summary.amount(line.value()), Summary.amount(line.stdErr()))));
        var sets = new TextTable(2, List.of("Netting set", "Largest part", "Before", "After", "Change", "Std err"));
        result.getExplainList().stream()
                .sorted(Comparator.comparingDouble(row -> -Math.abs(row.getChange())))
                .limit(mostSets)
                .forEach(row -> {
                    Line largest =
                            Collections.max(parts(row), Comparator.comparingDouble(part -> Math.abs(part.value())));
                    sets.add(List.of(
                            row.getNettingSet(),
                            largest.value() == 0 ? "" : largest.label(),
                            Summary.amount(row.getCvaBefore()),
                            Summary.amount(row.getCvaAfter()),
                            Summary.amount(row.getChange()),
                            Summary.amount(row.getChangeStdErr())));
                });
        int more = result.getExplainCount() - mostSets;
        return total + "\n" + sets + (more > 0 ? more + " more in explain.csv\n" : "");
    }

    private static List<Line> parts(CvaChange row) {
        return List.of(
                new Line("Ended trades", row.getEndedTrades(), row.getEndedTradesStdErr()),
                new Line("Time", row.getTime(), row.getTimeStdErr()),
                new Line("Rates", row.getRates(), row.getRatesStdErr()),
                new Line("Volatilities", row.getVolatilities(), row.getVolatilitiesStdErr()),
                new Line("FX", row.getFx(), row.getFxStdErr()),
                new Line("Credit", row.getCredit(), row.getCreditStdErr()),
                new Line("Terms", row.getTerms(), row.getTermsStdErr()),
                new Line("Amended trades", row.getAmendedTrades(), row.getAmendedTradesStdErr()),
                new Line("New trades", row.getNewTrades(), row.getNewTradesStdErr()));
    }
}

package io.xvagrid.cli;

import io.xvagrid.engine.resolve.check.FittedJob;
import io.xvagrid.formats.result.TextTable;
import io.xvagrid.v1.CalibrationFit;
import io.xvagrid.v1.FittedParameter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a calibration found, as text for a terminal. */
final class CalibrationTables {
    /** A monthly price of risk has hundreds of steps. */
    private static final int MOST_POINTS = 60;

    private CalibrationTables() {}

    static String of(FittedJob fitted) {
        if (fitted.fits().isEmpty() && fitted.parameters().isEmpty()) {
            return "Nothing to calibrate: the job gives every curve and parameter itself.\n";
        }
        return (fitted.fits().isEmpty() ? "" : fits(fitted.fits()) + "\n") + parameters(fitted.parameters());
    }

    private static TextTable fits(List<CalibrationFit> rows) {
        TextTable table =
                new TextTable(4, List.of("Fitted", "Name", "Instrument", "Unit", "Market %", "Model %", "Error bp"));
        rows.forEach(row -> table.add(List.of(
                row.getKind(),
                row.getName(),
                row.getInstrument(),
                row.getUnit(),
                number(100 * row.getMarket(), 4),
                number(100 * row.getModel(), 4),
                number(1e4 * row.getError(), 3))));
        return table;
    }

    private static String parameters(List<FittedParameter> rows) {
        TextTable table = new TextTable(4, List.of("Fitted", "Name", "Parameter", "At or until", "Value"));
        Map<List<String>, Integer> points = new HashMap<>();
        int omitted = 0;
        for (FittedParameter row : rows) {
            if (points.merge(List.of(row.getKind(), row.getName(), row.getParameter()), 1, Integer::sum)
                    > MOST_POINTS) {
                omitted++;
            } else {
                table.add(List.of(
                        row.getKind(), row.getName(), row.getParameter(), row.getAt(), number(row.getValue(), 8)));
            }
        }
        return table + (omitted == 0 ? "" : omitted + " later points are left out; --json prints them all.\n");
    }

    /** Without a sign on what rounds to zero. */
    private static String number(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .toPlainString();
    }
}

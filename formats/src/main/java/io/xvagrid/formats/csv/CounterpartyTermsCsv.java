package io.xvagrid.formats.csv;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.table.Column;
import io.xvagrid.formats.table.Row;
import io.xvagrid.formats.text.BadValueException;
import io.xvagrid.formats.text.EnumWords;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Sector;
import java.util.List;

/** The columns of a table of counterparties that hold wrong-way risk and the terms of capital. Any row may fill them. */
final class CounterpartyTermsCsv {
    private static final Column DRIVER = Column.text("wrongWayDriver");
    private static final Column CORRELATION = Column.rate("wrongWayCorrelation");
    private static final Column CURRENCY = Column.text("devaluationCurrency");
    private static final Column SIZE = Column.rate("devaluationSize");
    private static final Column RISK_WEIGHT = Column.rate("riskWeight");
    private static final Column SECTOR = Column.text("sector");
    private static final Column GRADE = Column.text("investmentGrade");
    static final List<Column> COLUMNS = List.of(DRIVER, CORRELATION, CURRENCY, SIZE, RISK_WEIGHT, SECTOR, GRADE);

    private CounterpartyTermsCsv() {}

    static boolean hasAny(Row row) {
        return COLUMNS.stream().anyMatch(row::has);
    }

    /** Takes the rows of one counterparty, which must not contradict each other. */
    static void read(List<Row> rows, Counterparty.Builder party, String path, JobDraft draft) {
        for (Column column : COLUMNS) {
            List<Row> filled = rows.stream().filter(row -> row.has(column)).toList();
            if (filled.isEmpty()) {
                continue;
            }
            Row first = filled.get(0);
            filled.stream()
                    .filter(row -> !row.cell(column).equalsIgnoreCase(first.cell(column)))
                    .forEach(row -> row.error(
                            column, Words.quote(row.cell(column)) + " differs from an earlier row of this id"));
            first.defines(path + "." + read(first, column, party, draft), field -> column.name());
        }
    }

    /** Returns the field that the column fills. */
    private static String read(Row row, Column column, Counterparty.Builder party, JobDraft draft) {
        if (column.equals(DRIVER)) {
            party.getWrongWayBuilder().setDriver(row.code(DRIVER));
            return "wrongWay.driver";
        }
        if (column.equals(CORRELATION)) {
            row.number(CORRELATION, party.getWrongWayBuilder()::setCorrelation);
            return "wrongWay.correlation";
        }
        if (column.equals(CURRENCY)) {
            party.getWrongWayBuilder().getDevaluationBuilder().setCurrency(row.code(CURRENCY));
            return "wrongWay.devaluation.currency";
        }
        if (column.equals(SIZE)) {
            row.number(SIZE, party.getWrongWayBuilder().getDevaluationBuilder()::setSize);
            return "wrongWay.devaluation.size";
        }
        if (column.equals(RISK_WEIGHT)) {
            row.number(RISK_WEIGHT, party::setRiskWeight);
        } else if (column.equals(GRADE)) {
            row.truth(GRADE, party::setInvestmentGrade);
        } else {
            readSector(row, party, draft);
        }
        return column.name();
    }

    /** Exports have a column of this name in words of their own, which must not stop a job that asks for no capital. */
    private static void readSector(Row row, Counterparty.Builder party, JobDraft draft) {
        try {
            party.setSectorValue(
                    EnumWords.parse(Sector.getDescriptor(), row.cell(SECTOR)).getNumber());
        } catch (BadValueException unknown) {
            String problem = Words.quote(row.cell(SECTOR)) + " " + unknown.reason();
            if (draft.job().getOwn().hasCostOfCapital()
                    || draft.job().getAnalytics().getSaCva()) {
                row.error(SECTOR, problem);
            } else {
                row.table()
                        .warnOnce(row.place(), SECTOR.name(), problem + "; it is not read, so the job has no BA-CVA");
            }
        }
    }
}

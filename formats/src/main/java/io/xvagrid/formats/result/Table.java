package io.xvagrid.formats.result;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.formats.text.Doubles;
import io.xvagrid.v1.JobResult;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One repeated field of a result, seen as rows and columns. Both come from the descriptors, so a field or a table that
 * is added to the result shows up by itself.
 *
 * @param name the field's JSON name
 */
public record Table(String name, List<Column> columns, List<Message> rows) {
    /** The columns that the file format fixes. They come first, and are there even when empty. */
    private static final Map<String, String> LEADING = Map.of(
            "exposure",
            "nettingSet,date,time,ee,eeStdErr,ene,effectiveEe,discountedEe,discountedEeStdErr,discountedEne,pfe",
            "xva",
            "nettingSet,counterparty,npv,cva,cvaStdErr,dva,fca,fba,epe,effectiveEpe,peakPfe,eadImm,eadCem,eadSaCcr",
            "sensitivities",
            "nettingSet,factor,name,bucket,npv,cva",
            "marginTerms",
            "nettingSet,counterparty,threshold,ownThreshold",
            "limits",
            "counterparty,until,limit,peakPfe,peakDate,utilisation,breached");

    /** Merging joins the rows' lists, so only a few are merged at a time. */
    private static final int MERGED_ROWS = 32;

    /** A field of the rows, or one element of their list of quantiles. */
    public record Column(String name, FieldDescriptor field, int element) {
        /** The value among a row's {@link FieldValues}; null if it has none. */
        @Nullable
        Object among(@Nullable Object[] values) {
            Object value = values[field.getIndex()];
            return field.isRepeated() && value instanceof List<?> list
                    ? (element < list.size() ? list.get(element) : null)
                    : value;
        }
    }

    /** Every table that a result can have, with or without rows. */
    public static List<Table> all(JobResult result) {
        return fields().stream().map(field -> of(result, field)).toList();
    }

    /** The fields of a result that are tables. */
    static List<FieldDescriptor> fields() {
        return JobResult.getDescriptor().getFields().stream()
                .filter(field -> field.isRepeated() && field.getJavaType() == FieldDescriptor.JavaType.MESSAGE)
                .toList();
    }

    public static Table named(JobResult result, String name) {
        return of(
                result,
                JobResult.getDescriptor().getFields().stream()
                        .filter(field -> field.getJsonName().equals(name))
                        .findFirst()
                        .orElseThrow());
    }

    /** Such as counterparty-exposure.csv. */
    public String fileName() {
        return name.replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT) + ".csv";
    }

    private static Table of(JobResult result, FieldDescriptor tableField) {
        var rows = new ArrayList<Message>();
        ((List<?>) result.getField(tableField)).forEach(row -> rows.add((Message) row));
        List<String> leading =
                List.of(LEADING.getOrDefault(tableField.getJsonName(), "").split(",", -1));
        var fields = new ArrayList<>(tableField.getMessageType().getFields());
        fields.sort(Comparator.comparingInt(field ->
                leading.contains(field.getJsonName()) ? leading.indexOf(field.getJsonName()) : leading.size()));
        BitSet given = optionalFieldsGiven(fields, rows);
        var columns = new ArrayList<Column>();
        for (FieldDescriptor field : fields) {
            String name = field.getJsonName();
            if (field.isRepeated()) {
                for (int i = 0; i < result.getPfeLevelsCount(); i++) {
                    // The level comes before any suffix, as in pfe95StdErr.
                    String level = Doubles.percent(result.getPfeLevels(i));
                    columns.add(new Column(name.replaceFirst("(StdErr)?$", level + "$1"), field, i));
                }
            } else if (!field.hasPresence() || leading.contains(name) || given.get(field.getIndex())) {
                columns.add(new Column(name, field, 0));
            }
        }
        return new Table(tableField.getJsonName(), columns, rows);
    }

    /** Their indices. Rows that are merged have a field if any of them has, which is far quicker than asking each. */
    private static BitSet optionalFieldsGiven(List<FieldDescriptor> fields, List<Message> rows) {
        List<FieldDescriptor> optional =
                fields.stream().filter(FieldDescriptor::hasPresence).toList();
        BitSet given = new BitSet();
        for (int first = 0; first < rows.size() && given.cardinality() < optional.size(); first += MERGED_ROWS) {
            Message.Builder merged = rows.get(first).newBuilderForType();
            rows.subList(first, Math.min(rows.size(), first + MERGED_ROWS)).forEach(merged::mergeFrom);
            optional.stream().filter(merged::hasField).forEach(field -> given.set(field.getIndex()));
        }
        return given;
    }
}

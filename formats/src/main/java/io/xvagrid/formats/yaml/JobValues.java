package io.xvagrid.formats.yaml;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.ReadOptions.DateOrder;
import io.xvagrid.formats.ReadOptions.DecimalMark;
import io.xvagrid.formats.text.BadValueException;
import io.xvagrid.formats.text.Dates;
import io.xvagrid.formats.text.EnumWords;
import io.xvagrid.formats.text.MarketWords;
import io.xvagrid.formats.text.Numbers;
import io.xvagrid.formats.text.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the single values of a job file, and respells text such as "eur" or "30 Jun 2026" as the engine takes it. */
final class JobValues {
    /** The paths of the numbers that are money. */
    private static final Pattern AMOUNT = Pattern.compile(
            "(?:notional|[aA]mount|csa\\.\\w*[tT]hreshold|initialMargin\\.(?:threshold|today)|Transfer|balance|(?:notionals|limits)\\[\\d+]\\.value)$");

    private static final Pattern AS_THE_ENGINE_TAKES_IT = Pattern.compile("(?i)\\d{4}-\\d\\d-\\d\\d|(\\d+[DWMY]){1,4}");
    private static final Pattern CODE = Pattern.compile("(?i)[a-z]{3}(:\\d+)?|[a-z]{3}/[a-z]{3}");

    private final JobDraft draft;
    private final Set<String> ownIndices = new HashSet<>();
    private final Set<String> assumed = new HashSet<>();
    private final Map<String, String> indices = new HashMap<>();

    /** The document is looked at first, since it may define an index below the place that uses it. */
    JobValues(Node.Mapping root, JobDraft draft) {
        this.draft = draft;
        draft.job().getIndicesList().forEach(index -> ownIndices.add(index.getName()));
        for (Node.Entry entry : root.entries()) {
            if (entry.key().text().equals("indices") && entry.value() instanceof Node.Sequence defined) {
                defined.items().forEach(this::addOwnIndex);
            }
        }
    }

    private void addOwnIndex(Node index) {
        if (index instanceof Node.Mapping fields) {
            for (Node.Entry field : fields.entries()) {
                if (field.key().text().equals("name") && field.value() instanceof Node.Scalar name) {
                    ownIndices.add(name.text());
                }
            }
        }
    }

    /** @throws BadValueException if the text is not of the field's type */
    Object read(FieldDescriptor field, String path, String text, Place place) {
        return switch (field.getJavaType()) {
            case STRING -> respell(field.getJsonName(), text, place);
            case BOOLEAN -> Words.truth(text);
            case ENUM -> EnumWords.parse(field.getEnumType(), text);
            default -> number(field, AMOUNT.matcher(path).find() ? Numbers.asAmount(text) : Numbers.asRate(text));
        };
    }

    static Object number(FieldDescriptor field, String text) {
        if (text.contains(",") && Numbers.isAmbiguous(text)) {
            throw new BadValueException(text, "is ambiguous; write it without the comma, or with a decimal point");
        }
        String number = Words.trim(text);
        return switch (field.getJavaType()) {
            case DOUBLE -> Numbers.parse(number, DecimalMark.POINT);
            case INT -> (int) Numbers.parseWhole(number, DecimalMark.POINT, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case LONG -> Numbers.parseWhole(number, DecimalMark.POINT, Long.MIN_VALUE, Long.MAX_VALUE);
            default -> throw new IllegalStateException("a job has no field of the type of " + field.getFullName());
        };
    }

    private String respell(String field, String text, Place place) {
        return switch (field) {
            case "currency", "pair", "first", "second", "driver" ->
                CODE.matcher(text).matches() ? text.toUpperCase(Locale.ROOT) : text;
            case "index", "indices" ->
                ownIndices.contains(text)
                        ? text
                        : indices.computeIfAbsent(
                                text, name -> MarketWords.index(name).orElse(name));
            case "frequency", "fixedFrequency" ->
                AS_THE_ENGINE_TAKES_IT.matcher(text).matches() ? text : MarketWords.frequency(text);
            case "dayCount", "fixedDayCount" -> MarketWords.dayCount(text);
            case "at",
                    "until",
                    "start",
                    "end",
                    "date",
                    "dates",
                    "expiry",
                    "tenor",
                    "maturity",
                    "horizon",
                    "step",
                    "coterminal",
                    "exercisedOn",
                    "marginPeriodOfRisk" -> pointInTime(text, place);
            default -> field.endsWith("Date") || field.endsWith("Dates") ? pointInTime(text, place) : text;
        };
    }

    /** What is no date in any spelling goes on to the engine, which knows what the field expects. */
    private String pointInTime(String text, Place place) {
        if (AS_THE_ENGINE_TAKES_IT.matcher(text).matches()) {
            return text;
        }
        DateOrder given = draft.options().dateOrder();
        try {
            return Dates.pointInTime(text, given == null ? Dates.orderShownBy(text) : given, assumption -> {
                if (assumed.add(assumption)) {
                    draft.warn(place, "", assumption);
                }
            });
        } catch (BadValueException e) {
            if (e.reason().contains("--date-order")) {
                throw new BadValueException(text, "is ambiguous; write it as 2027-04-03, or give --date-order");
            }
            return text;
        }
    }
}

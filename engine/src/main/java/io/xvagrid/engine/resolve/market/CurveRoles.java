package io.xvagrid.engine.resolve.market;

import io.xvagrid.engine.resolve.check.FieldPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which of a job's curves discounts each currency and projects each index. A curve is known by its place in the job's list. */
final class CurveRoles {
    private final Map<String, Integer> byName = new HashMap<>();
    private final Map<String, Integer> discounting = new HashMap<>();
    private final Map<String, Integer> projecting = new HashMap<>();
    private final Map<Integer, List<RateIndex>> indicesByCurve = new HashMap<>();
    private final Map<String, List<RateIndex>> indicesByCurrency = new HashMap<>();

    /** Reads the curves in a given order. */
    CurveRoles(FieldPath market, List<io.xvagrid.v1.Curve> curves, List<Integer> order, Indices indices) {
        Map<String, FieldPath> names = new HashMap<>();
        Map<String, FieldPath> projected = new HashMap<>();
        for (int i : order) {
            io.xvagrid.v1.Curve given = curves.get(i);
            FieldPath place = market.at("curves", i);
            place.at("name").unique(given.getName(), "the curve's name", names);
            byName.putIfAbsent(given.getName(), i);
            boolean hasCurrency = Conventions.currency(place.at("currency"), given.getCurrency());
            List<RateIndex> its = indices(place, given, indices, projected);
            if (hasCurrency && given.getDiscount()) {
                Integer other = discounting.putIfAbsent(given.getCurrency(), i);
                if (other != null) {
                    place.at("discount")
                            .error(given.getCurrency() + " is already discounted by "
                                    + market.at("curves", other).path()
                                    + "; expected one discount curve for each currency");
                }
            } else if (!given.getDiscount()
                    && given.getIndicesCount() == 0
                    && curves.stream()
                            .noneMatch(other -> other.getDiscountedBy().equals(given.getName()))) {
                place.warn("curve " + given.getName() + " neither discounts nor projects an index, so it is not used");
            }
            its.forEach(index -> projecting.put(index.name(), i));
            indicesByCurve.put(i, its);
            indicesByCurrency
                    .computeIfAbsent(given.getCurrency(), key -> new ArrayList<>())
                    .addAll(its);
        }
    }

    @Nullable
    Integer discounting(String currency) {
        return discounting.get(currency);
    }

    @Nullable
    Integer projecting(RateIndex index) {
        return projecting.get(index.name());
    }

    /** The same, after reporting an index without a curve. */
    @Nullable
    Integer projecting(FieldPath place, RateIndex index) {
        Integer curve = projecting(index);
        if (curve == null) {
            place.errorOnce(
                    "no curve projects " + index.name() + "; expected it among the `indices` of one of market.curves");
        }
        return curve;
    }

    /** Null after reporting that there is none. */
    @Nullable
    Integer named(FieldPath place, String name) {
        if (!byName.containsKey(name)) {
            place.unknown(name, "the name of a curve", byName.keySet());
        }
        return byName.get(name);
    }

    List<RateIndex> indicesOf(int curve) {
        return indicesByCurve.getOrDefault(curve, List.of());
    }

    List<RateIndex> indicesIn(String currency) {
        return indicesByCurrency.getOrDefault(currency, List.of());
    }

    List<RateIndex> allIndices() {
        return indicesByCurrency.values().stream().flatMap(List::stream).toList();
    }

    private static List<RateIndex> indices(
            FieldPath curve, io.xvagrid.v1.Curve given, Indices indices, Map<String, FieldPath> projected) {
        List<RateIndex> found = new ArrayList<>();
        for (int i = 0; i < given.getIndicesCount(); i++) {
            FieldPath place = curve.at("indices", i);
            RateIndex index = indices.find(place, given.getIndices(i));
            if (index != null && place.unique(index.name(), "an index", projected)) {
                found.add(index);
                if (!index.currency().equals(given.getCurrency())
                        && !given.getCurrency().isEmpty()) {
                    place.error(index.name() + " is in " + index.currency()
                            + "; expected an index in the curve's currency " + given.getCurrency());
                }
            }
        }
        return found;
    }
}

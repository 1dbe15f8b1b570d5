package io.xvagrid.engine.analytics;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Message;
import io.xvagrid.engine.adjoint.Adjustment;
import io.xvagrid.engine.exposure.SetFigures;
import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.results.Column;
import io.xvagrid.engine.results.Figure;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.wire.WireFormat;
import io.xvagrid.grid.v1.SetChanges;
import io.xvagrid.grid.v1.SetSummary;
import io.xvagrid.v1.Sensitivity;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The change in each of a netting set's {@link Adjustment}s under one bump, in their order. */
public record Changes(List<Mean> means) {
    private static final List<Figure> FIGURES = Stream.of(Adjustment.values())
            .map(each -> Figure.valueOf(each.name()))
            .toList();

    static Changes between(SetSummary from, SetSummary to) {
        return new Changes(FIGURES.stream()
                .map(figure -> Comparisons.change(from, to, figure))
                .toList());
    }

    /** What other credit curves of its counterparty do to a set. */
    public static SetChanges ofCredit(SetFigures set, List<Bump<CreditCurve>> bumps) {
        return encode(
                        set.set().terms().id(),
                        bumps.stream()
                                .map(Bump::bumped)
                                .map(credit -> new Changes(List.of(
                                        Mean.ZERO,
                                        set.cva(credit).plus(-1, set.cva()),
                                        Mean.ZERO,
                                        set.funding(1, credit).plus(-1, set.fca()),
                                        set.funding(-1, credit).plus(-1, set.fba()))))
                                .toList())
                .toBuilder()
                .addAllLabels(bumps.stream().map(Bump::label).toList())
                .build();
    }

    public static SetChanges encode(String set, List<Changes> byBump) {
        return SetChanges.newBuilder()
                .setId(set)
                .setMeans(WireFormat.encodeRows(byBump.stream()
                        .flatMap(changes -> changes.means().stream())
                        .map(Mean::encode)
                        .toList()))
                .build();
    }

    static List<Changes> decode(SetChanges encoded) {
        List<Mean> means =
                WireFormat.rows(encoded.getMeans()).stream().map(Mean::decode).toList();
        return IntStream.range(0, means.size() / FIGURES.size())
                .mapToObj(bump -> new Changes(means.subList(bump * FIGURES.size(), (bump + 1) * FIGURES.size())))
                .toList();
    }

    public Mean of(Adjustment figure) {
        return means.get(figure.place());
    }

    Changes plus(Changes other) {
        return new Changes(IntStream.range(0, means.size())
                .mapToObj(i -> means.get(i).plus(other.means.get(i)))
                .toList());
    }

    Changes negated() {
        return new Changes(means.stream().map(mean -> mean.times(-1)).toList());
    }

    /** Fills in a row's label and figures. */
    <B extends Message.Builder> B write(Sensitivity label, B row) {
        Descriptor table = row.getDescriptorForType();
        row.setField(table.findFieldByName("factor"), label.getFactor())
                .setField(table.findFieldByName("name"), label.getName())
                .setField(table.findFieldByName("bucket"), label.getBucket());
        for (int i = 0; i < means.size(); i++) {
            Column.of(table, FIGURES.get(i).column()).set(row, means.get(i));
        }
        return row;
    }
}

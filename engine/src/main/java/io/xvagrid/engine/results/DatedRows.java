package io.xvagrid.engine.results;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import io.xvagrid.engine.exposure.Profile;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.statistics.Mean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The rows of one profile, filled by the names of their columns. They are encoded and then parsed, which is several times
 * as fast as setting each field by reflection.
 */
final class DatedRows {
    private record Filled(Column column, List<Mean> byDate) {}

    private final Message.Builder shared;
    private final Descriptor type;
    private final Profile profile;
    private final List<Filled> columns = new ArrayList<>();

    /** Takes the fields that every row has, and the profile whose PFE they give. */
    DatedRows(Message.Builder shared, Profile profile) {
        this.shared = shared;
        this.profile = profile;
        type = shared.getDescriptorForType();
    }

    void fill(String name, List<Mean> byDate) {
        columns.add(new Filled(Column.of(type, name), byDate));
    }

    /** Takes each row's day, and its date as text. */
    <R> List<R> build(Parser<R> parser, List<Integer> days, List<String> dates) {
        byte[] start = shared.build().toByteArray();
        int dateField = type.findFieldByName("date").getNumber();
        int timeField = type.findFieldByName("time").getNumber();
        Column pfe = Column.of(type, "pfe");
        int numbers = 1 + 2 * (columns.size() + profile.pfe().get(0).size());
        // A number takes at most ten bytes with its tag, and a date twenty.
        byte[] bytes = new byte[start.length + 20 + 10 * numbers];
        List<R> rows = new ArrayList<>(days.size());
        try {
            for (int date = 0; date < days.size(); date++) {
                CodedOutputStream out = CodedOutputStream.newInstance(bytes);
                out.writeRawBytes(start);
                out.writeString(dateField, dates.get(date));
                out.writeDouble(timeField, Days.toYears(days.get(date)));
                for (Mean level : profile.pfe().get(date)) {
                    pfe.write(out, level);
                }
                for (Filled filled : columns) {
                    filled.column().write(out, filled.byDate().get(date));
                }
                rows.add(parser.parseFrom(bytes, 0, out.getTotalBytesWritten()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }
}

package io.xvagrid.formats.result;

import io.xvagrid.formats.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Columns aligned for a terminal: the first few to the left, as text, and the rest to the right, as numbers. */
public final class TextTable {
    private final int textColumns;
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(int textColumns, List<String> headings) {
        this.textColumns = textColumns;
        rows.add(headings);
    }

    public TextTable add(List<String> cells) {
        rows.add(cells.stream().map(Words::printable).toList());
        return this;
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        var out = new StringBuilder();
        for (List<String> row : rows) {
            var line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(i < textColumns ? row.get(i) + padding : padding + row.get(i))
                        .append("  ");
            }
            out.append(line.toString().stripTrailing()).append('\n');
        }
        return out.toString();
    }
}

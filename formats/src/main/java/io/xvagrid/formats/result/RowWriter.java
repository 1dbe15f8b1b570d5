package io.xvagrid.formats.result;

import com.google.protobuf.Message;
import java.io.IOException;

/** Writes one table to one file, a row at a time. */
interface RowWriter {
    void write(RowCells row) throws IOException;

    /** Follows the last row. */
    void end() throws IOException;

    /** Reads each row once, however many files it goes to. */
    static void writeAll(Table table, RowWriter... writers) throws IOException {
        for (Message message : table.rows()) {
            RowCells row = new RowCells(message);
            for (RowWriter writer : writers) {
                writer.write(row);
            }
        }
        for (RowWriter writer : writers) {
            writer.end();
        }
    }
}

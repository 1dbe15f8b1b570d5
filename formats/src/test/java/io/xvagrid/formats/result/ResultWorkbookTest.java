package io.xvagrid.formats.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.NettingSetExposure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultWorkbookTest {
    private static final List<String> IDS = List.of("=1+1", "00123", "2026-06-30", "<b>&");

    @TempDir
    Path directory;

    private static JobResult result() {
        JobResult.Builder result = JobResult.newBuilder().addPfeLevels(0.95);
        for (int i = 0; i < 2500; i++) {
            result.addExposure(NettingSetExposure.newBuilder()
                    .setNettingSet(IDS.get(i % 4))
                    .setDate("2027-04-03")
                    .setEe(i / 3.0));
        }
        return result.build();
    }

    @Test
    void textStaysTextAndNumbersKeepEveryDigit() throws IOException {
        new ResultDirectory(directory, List.of(), true).write(result());

        try (var book = new ReadableWorkbook(directory.resolve("results.xlsx").toFile())) {
            assertThat(book.getSheets().map(Sheet::getName)).containsExactly("run", "exposure");
            List<Row> rows = book.findSheet("exposure").orElseThrow().read();
            assertThat(rows).hasSize(2501);
            for (int i = 0; i < 2500; i++) {
                Row row = rows.get(i + 1);
                assertThat(row.getCell(0).getType()).isEqualTo(CellType.STRING);
                assertThat(row.getCell(0).asString()).isEqualTo(IDS.get(i % 4));
                assertThat(row.getCell(1).asDate().toLocalDate()).isEqualTo("2027-04-03");
                assertThat(row.getCell(3).asNumber().doubleValue()).isEqualTo(i / 3.0);
            }
        }
    }

    @Test
    void anEarlierResultsWorkbookIsRemovedButNotTheUsers() throws IOException {
        Path workbook = directory.resolve("results.xlsx");
        new ResultDirectory(directory, List.of(), true).write(result());
        new ResultDirectory(directory, List.of()).write(result());
        assertThat(workbook).doesNotExist();

        Files.writeString(workbook, "mine");
        new ResultDirectory(directory, List.of()).write(result());
        assertThat(workbook).hasContent("mine");
    }
}

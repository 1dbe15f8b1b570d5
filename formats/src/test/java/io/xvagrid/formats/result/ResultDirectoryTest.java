package io.xvagrid.formats.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.util.JsonFormat;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.TradeValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultDirectoryTest {
    @TempDir
    Path out;

    private static JobResult.Builder result() {
        JobResult.Builder result = JobResult.newBuilder().addPfeLevels(0.95).addPfeLevels(0.975);
        result.getRunBuilder().setSeed(Long.MAX_VALUE).setPaths(64);
        result.addExposureBuilder()
                .setNettingSet("=1+1")
                .setDate("2027-01-01")
                .setEe(0.1 + 0.2)
                .addPfe(1e7)
                .addPfe(2);
        result.addXvaBuilder().setNettingSet("a,\"b\"").setNpv(-1).setEadCem(0);
        result.addSensitivitiesBuilder().setNettingSet("N");
        return result;
    }

    private void write(JobResult.Builder result) {
        new ResultDirectory(out, List.of()).write(result.build());
    }

    @Test
    void tablesStartWithTheFixedColumnsAndKeepTextAsText() throws IOException {
        write(result());
        List<String> exposure = Files.readAllLines(out.resolve("exposure.csv"));
        assertThat(exposure.get(0))
                .startsWith("nettingSet,date,time,ee,eeStdErr,ene,effectiveEe,discountedEe,discountedEeStdErr,"
                        + "discountedEne,pfe95,pfe97.5,eneStdErr")
                .doesNotContain("expectedCollateral");
        assertThat(exposure.get(1))
                .startsWith("'=1+1,2027-01-01,0.0,0.30000000000000004,")
                .contains(",10000000,2.0,");
        assertThat(Files.readAllLines(out.resolve("xva.csv")).get(1)).startsWith("\"a,\"\"b\"\"\",,-1.0,");
    }

    @Test
    void protobufReadsTheJsonBack() throws IOException {
        write(result());
        JobResult.Builder read = JobResult.newBuilder();
        JsonFormat.parser().merge(Files.readString(out.resolve("result.json")), read);
        assertThat(read.build()).isEqualTo(result().build());
    }

    @Test
    void anEarlierRunsTablesGoAndTheUsersFilesStay() throws IOException {
        write(result());
        Files.writeString(out.resolve("hedges.csv"), "my,own\n");
        write(result().clearSensitivities());
        assertThat(out.resolve("sensitivities.csv")).doesNotExist();
        assertThat(out.resolve("hedges.csv")).hasContent("my,own");
    }

    @Test
    void aFailureLeavesTheEarlierResultWhole() throws IOException {
        write(result());
        String before = Files.readString(out.resolve("result.json"));
        JobResult.Builder broken = result();
        broken.getXvaBuilder(0).setCva(Double.NaN);
        assertThatThrownBy(() -> write(broken)).hasMessageContaining("NaN for cva");
        assertThat(out.resolve("result.json")).hasContent(before);
        assertThat(out).isDirectoryNotContaining("glob:**/.xva-*");
    }

    @Test
    void inputsAreNeverReplaced() throws IOException {
        Path input = Files.writeString(out.resolve("trades.csv"), "id");
        assertThatThrownBy(() -> new ResultDirectory(out.resolve("."), List.of(input)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("would replace the input file trades.csv");
        assertThatThrownBy(() -> new ResultDirectory(input.resolve("below"), List.of()))
                .hasMessageContaining("not a writable directory");
    }

    @Test
    void whatAnInterruptedRunLeftIsClearedButNotALiveRunsFiles(@TempDir Path out) throws IOException {
        Path abandoned = Files.createDirectory(out.resolve(".xva-123"));
        Files.writeString(abandoned.resolve("xva.csv"), "half");
        Path stale = Files.writeString(out.resolve("skipped-trades.csv"), "id,source,reason\nT1,a.xml,exotic\n");

        try (var live = new Staging(out)) {
            Files.writeString(live.resolve("xva.csv"), "half");
            new ResultDirectory(out, List.of()).write(JobResult.getDefaultInstance());
            assertThat(live.resolve("xva.csv")).exists();
        }

        assertThat(abandoned).doesNotExist();
        assertThat(stale).doesNotExist();
    }

    @Test
    void anyTextAndNumberIsReadBackFromTheTableAndTheJson() throws IOException {
        Random random = new Random(1);
        List<String> pieces =
                List.of("a", " ", ",", "\"", "\n", "\r", "\\", "#", "</script>", "\t", "\u0001", "é", "😀");
        JobResult.Builder result = JobResult.newBuilder();
        for (int row = 0; row < 500; row++) {
            String text =
                    random.ints(row % 5, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            result.addTradesBuilder()
                    .setTrade("#".repeat(row % 2) + "T" + text.repeat(row == 4 ? 40_000 : 1))
                    .setNpv(random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30));
        }
        result.getTradesBuilder(499).setAverageMse(0);
        write(result);
        JobResult.Builder fromJson = JobResult.newBuilder();
        JsonFormat.parser().merge(Files.readString(out.resolve("result.json")), fromJson);
        assertThat(fromJson.build()).isEqualTo(result.build());
        try (var csv =
                CsvReader.builder().commentStrategy(CommentStrategy.SKIP).ofNamedCsvRecord(out.resolve("trades.csv"))) {
            List<NamedCsvRecord> rows = csv.stream().toList();
            assertThat(rows.stream().map(row -> row.getField("trade")))
                    .isEqualTo(result.getTradesList().stream()
                            .map(TradeValue::getTrade)
                            .toList());
            assertThat(rows.stream().map(row -> Double.valueOf(row.getField("npv"))))
                    .isEqualTo(result.getTradesList().stream()
                            .map(TradeValue::getNpv)
                            .toList());
            assertThat(rows.get(499).getField("averageMse")).isEqualTo("0.0");
        }
        assertThat(Files.readString(out.resolve("report.html"))).contains("\\u003C/script>");
    }
}

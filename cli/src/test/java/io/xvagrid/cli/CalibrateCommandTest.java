package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import io.xvagrid.v1.JobResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateCommandTest {
    private static final Path EXAMPLE = Outcome.EXAMPLES.resolve("eur-2020-bermudan");

    @Test
    void printsEachQuoteAndParameter() {
        assertThat(Outcome.of("calibrate", EXAMPLE.resolve("job.yaml"))
                        .succeeded()
                        .out())
                .containsPattern("curve +EUR-OIS +ois 1W +rate +-0.4520 +-0.4520 +0.000\n")
                .containsPattern("model +EUR +swaption 1Yx9Y +normal +0.4060 +0.4060 +0.000\n")
                .containsPattern("credit +ACME +cds 5Y +spread +1.0500 +1.0500 +0.000\n")
                .containsPattern("model +EUR +volatility +2021-02-19 +0.004");
    }

    @Test
    void jsonHasTheTablesOfARun(@TempDir Path out) throws IOException {
        JobResult.Builder printed = JobResult.newBuilder();
        JsonFormat.parser()
                .merge(
                        Outcome.of("calibrate", EXAMPLE.resolve("job.yaml"), "--json")
                                .succeeded()
                                .out(),
                        printed);
        Outcome.of("run", EXAMPLE.resolve("job.yaml"), "--out", out, "--paths", 64)
                .succeeded();

        assertThat(printed.getCalibrationList())
                .isNotEmpty()
                .isEqualTo(Outcome.result(out).getCalibrationList());
        assertThat(printed.getFittedParametersList())
                .isEqualTo(Outcome.result(out).getFittedParametersList());
    }

    @Test
    void namesTheLineOfAQuoteThatCannotBeFitted(@TempDir Path copy) throws IOException {
        for (String name : List.of("job.yaml", "quotes.csv")) {
            Files.copy(EXAMPLE.resolve(name), copy.resolve(name));
        }
        Files.writeString(
                copy.resolve("volatilities.csv"),
                Files.readString(EXAMPLE.resolve("volatilities.csv")).replaceFirst(",2Y,8Y,.*", ",2Y,8Y,0.001"));

        assertThat(Outcome.of("calibrate", copy.resolve("job.yaml")).refused(copy))
                .singleElement()
                .asString()
                .startsWith("error: volatilities.csv:19: ")
                .contains("swaption 2Yx8Y", "too low", "raise meanReversion");
    }

    @Test
    void saysWhenThereIsNothingToFit() {
        assertThat(Outcome.of("calibrate", Outcome.EXAMPLES.resolve("lmm-miscalibration/true.yaml"))
                        .succeeded()
                        .out())
                .startsWith("Nothing to calibrate");
    }
}

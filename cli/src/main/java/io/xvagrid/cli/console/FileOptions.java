package io.xvagrid.cli.console;

import io.xvagrid.formats.ReadOptions;
import io.xvagrid.formats.ReadOptions.DateOrder;
import io.xvagrid.formats.ReadOptions.DecimalMark;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. */
public final class FileOptions {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of files that are not Unicode. Default: windows-1252, with a warning.")
    private @Nullable Charset encoding;

    @Option(
            names = "--decimal-mark",
            paramLabel = "point|comma",
            description = "The decimal mark in CSVs. Default: as each file's numbers show.")
    private @Nullable DecimalMark decimalMark;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "How to read 03/04/2027 in CSVs. Default: as each file's other dates show.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--skip-unsupported",
            description = "Leave out the ORE and FpML trades that cannot be valued, and list them in the results.")
    private boolean skipUnsupported;

    @Option(names = "--party", paramLabel = "ID", description = "Which party of an FpML document we are.")
    private @Nullable String party;

    @Option(names = "--strict", description = "Make every warning an error.")
    private boolean strict;

    public ReadOptions readOptions() {
        return new ReadOptions(encoding, decimalMark, dateOrder, skipUnsupported, party, strict);
    }
}

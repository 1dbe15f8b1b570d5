package io.xvagrid.formats;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about their files. Whatever is null is worked out from each file.
 *
 * @param encoding the code page of the files that are not Unicode
 * @param skipUnsupported whether an imported trade that cannot be valued is listed and left out, rather than an error
 * @param party which party of an FpML document we are
 * @param strict whether a warning is an error
 */
public record ReadOptions(
        @Nullable Charset encoding,
        @Nullable DecimalMark decimalMark,
        @Nullable DateOrder dateOrder,
        boolean skipUnsupported,
        @Nullable String party,
        boolean strict) {
    public static final ReadOptions DEFAULTS = new ReadOptions(null, null, null, false, null);

    public ReadOptions(
            @Nullable Charset encoding,
            @Nullable DecimalMark decimalMark,
            @Nullable DateOrder dateOrder,
            boolean skipUnsupported,
            @Nullable String party) {
        this(encoding, decimalMark, dateOrder, skipUnsupported, party, false);
    }

    /** What separates a number's fraction. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** The order of day and month in a date such as 03/04/2027. */
    public enum DateOrder {
        DMY,
        MDY
    }
}

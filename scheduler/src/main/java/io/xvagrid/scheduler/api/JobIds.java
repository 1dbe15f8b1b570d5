package io.xvagrid.scheduler.api;

import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Job ids: the time in microseconds and then 40 random bits, in hexadecimal, so that they sort by age. */
final class JobIds {
    private static final Pattern FORM = Pattern.compile("[0-9a-f]{24}");
    private static final SecureRandom RANDOM = new SecureRandom();

    private JobIds() {}

    static String next(Instant now) {
        HexFormat hex = HexFormat.of();
        return hex.toHexDigits(ChronoUnit.MICROS.between(Instant.EPOCH, now), 14)
                + hex.toHexDigits(RANDOM.nextLong(), 10);
    }

    static boolean isWellFormed(String id) {
        return FORM.matcher(id).matches();
    }
}

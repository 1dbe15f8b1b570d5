package io.xvagrid.client.job;

/** How the length of a period is counted. */
public enum DayCount {
    /** Actual days over 360. */
    ACT_360("ACT/360"),
    /** Actual days over 365. */
    ACT_365F("ACT/365F"),
    /** Actual days over the days of each calendar year, as ISDA defines it. */
    ACT_ACT("ACT/ACT"),
    /** ISDA's bond basis. */
    THIRTY_360("30/360"),
    /** The Eurobond basis. */
    THIRTY_E_360("30E/360");

    private final String word;

    DayCount(String word) {
        this.word = word;
    }

    String word() {
        return word;
    }
}

package io.xvagrid.engine.calibration;

/** A quote that no value of the unknown can reproduce. */
public final class CalibrationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int instrument;
    private final boolean tooLow;

    CalibrationException(int instrument, boolean tooLow) {
        super("instrument " + instrument + " is too " + (tooLow ? "low" : "high") + " to be fitted");
        this.instrument = instrument;
        this.tooLow = tooLow;
    }

    /** Its place in the list that was to be fitted. */
    public int instrument() {
        return instrument;
    }

    /** Whether the quote lies below everything that can be reached, rather than above. */
    public boolean tooLow() {
        return tooLow;
    }
}

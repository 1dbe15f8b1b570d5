package io.xvagrid.engine.adjoint.paths;

import io.xvagrid.engine.trade.Growth;
import io.xvagrid.engine.trade.RateFlow;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Which parts of the market some netting sets read on which days. */
public final class Readings {
    public static final int FACTORS = 1;
    public static final int BANK = 2;
    public static final int EXCHANGE_RATE = 4;

    /** With two factors, the second's integral is summed over steps of so many days. */
    public static final int INTEGRAL_STEP = 91;

    /** By day, then currency. */
    private final NavigableMap<Integer, int[]> wanted = new TreeMap<>();

    private final int currencies;

    public Readings(int currencies) {
        this.currencies = currencies;
    }

    public void add(int currency, int day, int parts) {
        wanted.computeIfAbsent(day, key -> new int[currencies])[currency] |= parts;
    }

    /** All that values and deflates a currency's flows. */
    public void addValuation(int currency, int day) {
        add(currency, day, FACTORS | BANK | (currency == 0 ? 0 : EXCHANGE_RATE));
        add(0, day, BANK);
    }

    /** What a flow's rate is observed from. */
    public void addFixing(int currency, RateFlow flow, boolean readOnPayDay) {
        Growth growth = flow.growth();
        add(currency, growth.fixingDay(), growth.compounded() ? BANK : FACTORS);
        if (growth.compounded() && (readOnPayDay || growth.endDay() < flow.payDay())) {
            add(currency, growth.endDay(), BANK);
        }
    }

    public void addAll(Readings other) {
        other.wanted.forEach((day, parts) ->
                IntStream.range(0, currencies).forEach(currency -> add(currency, day, parts[currency])));
    }

    /** About the number of vectors that these and some others take together. */
    public int sizeWith(Readings other) {
        int size = 0;
        for (int[] parts : wanted.values()) {
            for (int part : parts) {
                size += Integer.bitCount(part);
            }
        }
        for (Map.Entry<Integer, int[]> day : other.wanted.entrySet()) {
            int[] known = wanted.get(day.getKey());
            for (int currency = 0; currency < currencies; currency++) {
                size += Integer.bitCount(day.getValue()[currency] & ~(known == null ? 0 : known[currency]));
            }
        }
        return size;
    }

    public NavigableMap<Integer, int[]> byDay() {
        return wanted;
    }
}

package io.xvagrid.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The one place that decides the order of a model's drivers, which correlations, prices of risk and simulated states all
 * follow: each currency's rate factors, the reporting currency's first, then the exchange rates. In a Gaussian state the
 * drivers are followed by each currency's integral of its factors.
 */
public final class StateLayout {
    private final List<Integer> factors;
    private final List<Driver> drivers = new ArrayList<>();
    private final Map<Driver, Integer> positions = new HashMap<>();

    /** Takes the number of rate factors of each currency. */
    public StateLayout(List<Integer> factors) {
        this.factors = List.copyOf(factors);
        for (int currency = 0; currency < factors.size(); currency++) {
            for (int factor = 0; factor < factors.get(currency); factor++) {
                drivers.add(new Driver.Rate(currency, factor));
            }
        }
        for (int currency = 1; currency < factors.size(); currency++) {
            drivers.add(new Driver.Fx(currency));
        }
        drivers.forEach(driver -> positions.put(driver, positions.size()));
    }

    /** In the order of their positions. */
    public List<Driver> drivers() {
        return Collections.unmodifiableList(drivers);
    }

    public int positionOf(Driver driver) {
        return Objects.requireNonNull(positions.get(driver), "the model has no such driver");
    }

    /** The positions of a currency's rate factors. */
    public int[] factorsOf(int currency) {
        int[] found = new int[factors.get(currency)];
        Arrays.setAll(found, factor -> positionOf(new Driver.Rate(currency, factor)));
        return found;
    }

    /** The position of the integral of a currency's factors. */
    public int integralOf(int currency) {
        return drivers.size() + currency;
    }

    /** The positions in a Gaussian state of the reporting currency's factors and their integral. */
    public int[] own() {
        return IntStream.concat(IntStream.of(factorsOf(0)), IntStream.of(integralOf(0)))
                .toArray();
    }

    /** All the other positions, rising: the foreign drivers, then the foreign integrals. */
    public int[] foreign() {
        return IntStream.range(factors.get(0), size())
                .filter(position -> position != integralOf(0))
                .toArray();
    }

    /** The number of components of a Gaussian state. */
    public int size() {
        return drivers.size() + factors.size();
    }

    /** A driver's name in a job, given the currencies' codes in order. */
    public String nameOf(Driver driver, List<String> codes) {
        return driver.name(codes, factors);
    }
}

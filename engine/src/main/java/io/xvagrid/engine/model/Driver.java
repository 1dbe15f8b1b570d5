package io.xvagrid.engine.model;

import java.util.List;

/** One of a model's Brownian motions. A currency is given by its number, where 0 is the reporting currency. */
public sealed interface Driver {
    /** Its name in a job, given the currencies' codes in order and the number of factors of each. */
    String name(List<String> codes, List<Integer> factors);

    /** Moves a currency's rates. It is named EUR, or EUR:1, EUR:2 and so on where the currency has several. */
    record Rate(int currency, int factor) implements Driver {
        @Override
        public String name(List<String> codes, List<Integer> factors) {
            return codes.get(currency) + (factors.get(currency) > 1 ? ":" + (factor + 1) : "");
        }
    }

    /** Moves the price of a foreign currency in the reporting one. It is named USD/EUR in a job in euros. */
    record Fx(int currency) implements Driver {
        @Override
        public String name(List<String> codes, List<Integer> factors) {
            return codes.get(currency) + "/" + codes.get(0);
        }
    }
}

package io.xvagrid.engine.valuation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the terms {@code P(start) / P(end) P(pay)} that a market's books hold, so that each is priced once for all. */
final class BondTerms {
    /** Days, with {@code end == pay} for the plain bond to the start. */
    record Term(int start, int end, int pay) {}

    private final Map<Long, Integer> numbers = new HashMap<>();
    private final List<Term> terms = new ArrayList<>();

    int numberOf(int start, int end, int pay) {
        Integer known = numbers.putIfAbsent((long) start << 32 | (long) end << 16 | pay, terms.size());
        if (known != null) {
            return known;
        }
        terms.add(new Term(start, end, pay));
        return terms.size() - 1;
    }

    int size() {
        return terms.size();
    }

    Term get(int number) {
        return terms.get(number);
    }
}

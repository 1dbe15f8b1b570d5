package io.xvagrid.engine.valuation.contingent;

import io.xvagrid.engine.trade.CmsFlow;
import io.xvagrid.engine.trade.CompoundedFlow;
import io.xvagrid.engine.trade.ContingentFlow;
import io.xvagrid.engine.trade.ProductFlow;

/** The value of one contingent flow, in its own currency, on any day up to and including that of its payment. Thread-safe. */
public sealed interface Formula permits ProductFormula, CompoundedFormula, CmsFormula {
    static Formula of(ContingentFlow flow) {
        return flow.match(new ContingentFlow.Cases<Formula>() {
            @Override
            public Formula product(ProductFlow product) {
                return new ProductFormula(product);
            }

            @Override
            public Formula compounded(CompoundedFlow compounded) {
                return new CompoundedFormula(compounded);
            }

            @Override
            public Formula cms(CmsFlow cms) {
                return new CmsFormula(cms);
            }
        });
    }

    /** Adds the value. Before the flow's known day, that takes the Gaussian model. */
    void add(MarketView market, double[] out);
}

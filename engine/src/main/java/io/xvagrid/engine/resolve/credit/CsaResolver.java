package io.xvagrid.engine.resolve.credit;

import io.xvagrid.engine.adjustment.InitialMarginTerms;
import io.xvagrid.engine.exposure.CollateralTerms;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Range;
import io.xvagrid.engine.resolve.check.TimeAxis;
import io.xvagrid.engine.resolve.market.Conventions;
import io.xvagrid.engine.resolve.market.MarketData;
import io.xvagrid.engine.resolve.model.Models;
import io.xvagrid.kernels.ScalarFunctions;
import io.xvagrid.v1.Csa;
import io.xvagrid.v1.CsaDirection;
import io.xvagrid.v1.InitialMargin;
import io.xvagrid.v1.ValuationMethod;
import java.time.Period;
import java.util.OptionalDouble;

/** Reads collateral agreements, and converts their amounts to the reporting currency at today's rate. */
record CsaResolver(MarketData market, Models models, ValuationMethod method) {
    private static final int MOST_MARGIN_DAYS = 366;
    private static final int MOST_DISPUTES = 1000;
    private static final double DEFAULT_LEVEL = 0.99;
    private static final int DEFAULT_HORIZON_DAYS = 14;

    CollateralTerms resolve(FieldPath place, Csa csa) {
        boolean named = !csa.getCurrency().isEmpty() && Conventions.currency(place.at("currency"), csa.getCurrency());
        double spot = named ? market.spot(csa.getCurrency()) : 1;
        int marginDays = days(place.at("marginPeriodOfRisk"), csa.getMarginPeriodOfRisk());
        double minimum = spot * Range.AMOUNT.check(place.at("minimumTransfer"), csa.getMinimumTransfer());
        return new CollateralTerms(
                spot
                        * threshold(
                                place.at("threshold"),
                                csa.getThreshold(),
                                csa.getDirection() != CsaDirection.CSA_DIRECTION_POST_ONLY),
                spot
                        * threshold(
                                place.at("ownThreshold"),
                                csa.getOwnThreshold(),
                                csa.getDirection() != CsaDirection.CSA_DIRECTION_RECEIVE_ONLY),
                minimum,
                csa.hasOwnMinimumTransfer()
                        ? spot * Range.AMOUNT.check(place.at("ownMinimumTransfer"), csa.getOwnMinimumTransfer())
                        : minimum,
                spot * Range.SIGNED_AMOUNT.check(place.at("independentAmount"), csa.getIndependentAmount()),
                csa.hasBalance()
                        ? OptionalDouble.of(spot * Range.SIGNED_AMOUNT.check(place.at("balance"), csa.getBalance()))
                        : OptionalDouble.empty(),
                marginDays,
                place.at("disputes").within(csa.getDisputes(), 0, MOST_DISPUTES),
                named ? models.currencies().number(place.at("currency"), csa.getCurrency()) : 0,
                csa.hasCollateralSpread()
                        ? OptionalDouble.of(Range.SPREAD.check(place.at("collateralSpread"), csa.getCollateralSpread()))
                        : OptionalDouble.empty(),
                csa.hasInitialMargin() ? initialMargin(place.at("initialMargin"), csa.getInitialMargin(), spot) : null);
    }

    private InitialMarginTerms initialMargin(FieldPath place, InitialMargin given, double spot) {
        if (models.lmm() != null) {
            place.error("cannot be valued under an LMM; expected hullWhite or g2");
        } else if (method == ValuationMethod.VALUATION_METHOD_NESTED) {
            place.error(
                    "cannot be valued with `method: nested`, whose values have no gradient; expected auto, lsm or sgbm");
        }
        double level = given.hasLevel() ? Range.MARGIN_LEVEL.check(place.at("level"), given.getLevel()) : DEFAULT_LEVEL;
        int errors = place.errorCount();
        int horizon =
                given.getHorizon().isEmpty() ? DEFAULT_HORIZON_DAYS : days(place.at("horizon"), given.getHorizon());
        place.refuse(
                "horizon",
                horizon == 0 && place.errorCount() == errors,
                "'" + given.getHorizon() + "' has no length; expected a tenor such as 14D");
        return new InitialMarginTerms(
                ScalarFunctions.normalQuantile(level),
                horizon,
                spot * Range.AMOUNT.check(place.at("threshold"), given.getThreshold()),
                given.hasToday()
                        ? OptionalDouble.of(spot * Range.AMOUNT.check(place.at("today"), given.getToday()))
                        : OptionalDouble.empty());
    }

    private int days(FieldPath place, String text) {
        Period tenor = market.timeAxis().tenor(place, text);
        if (tenor != null && (tenor.toTotalMonths() > 0 || TimeAxis.oddDays(tenor) > MOST_MARGIN_DAYS)) {
            place.error("'" + text + "' is not a tenor in days or weeks of at most a year, such as 14D");
        }
        return tenor == null ? 0 : TimeAxis.oddDays(tenor);
    }

    private static double threshold(FieldPath place, double given, boolean posts) {
        double threshold = Range.THRESHOLD.check(place, given);
        if (!posts && given > 0 && Double.isFinite(given)) {
            place.error(
                    Range.show(given) + " is given for a party that never posts under this `direction`; expected none");
        }
        return posts ? threshold : Double.POSITIVE_INFINITY;
    }
}

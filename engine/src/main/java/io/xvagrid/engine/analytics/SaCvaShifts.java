package io.xvagrid.engine.analytics;

import io.xvagrid.engine.market.CreditCurve;
import io.xvagrid.engine.market.Days;
import io.xvagrid.engine.market.LinearFunction;
import io.xvagrid.engine.market.StepFunction;
import io.xvagrid.engine.regulatory.SaCva;
import io.xvagrid.engine.resolve.JobResolver;
import io.xvagrid.engine.resolve.check.InvalidJobException;
import io.xvagrid.engine.resolve.check.PlanningMeter;
import io.xvagrid.engine.resolve.check.PointsInTime;
import io.xvagrid.grid.v1.Scenario;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.Point;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The shifts by which SA-CVA measures its sensitivities. A label's factor is the part of the capital that it goes into. */
public final class SaCvaShifts {
    static final String RATE_DELTA = "saCvaRateDelta";
    static final String RATE_VEGA = "saCvaRateVega";
    static final String FX_DELTA = "saCvaFxDelta";
    static final String FX_VEGA = "saCvaFxVega";
    static final String CREDIT_DELTA = "saCvaCreditDelta";
    static final double RELATIVE_SHIFT = 0.01;

    private SaCvaShifts() {}

    /** Whether a scenario is one of these, and so has no row among the job's sensitivities. */
    public static boolean includes(Scenario scenario) {
        return scenario.getBump().getFactor().startsWith("saCva");
    }

    /** The fitted job under each shift of rates, exchange rates and volatilities. */
    public static List<Bump<Job>> ofMarket(Job frame, List<String> currencies) {
        if (frame.getAnalytics().hasWhatIf()) {
            throw InvalidJobException.of(
                    "analytics.saCva",
                    "needs the whole book, and a what-if values only the netting sets that it touches; expected one or the other");
        }
        List<Bump<Job>> shifts = new ArrayList<>();
        for (String code : currencies) {
            List<String> tenors = SaCva.hasTenors(code, frame.getCurrency()) ? SaCva.RATE_TENORS : List.of("1Y");
            for (String tenor : tenors) {
                List<Point> tent = tenors.stream()
                        .map(at -> Point.newBuilder()
                                .setAt(at)
                                .setValue(at.equals(tenor) ? Bump.BASIS_POINT : 0)
                                .build())
                        .toList();
                shifts.add(Bump.of(
                        RATE_DELTA,
                        code,
                        tenors.size() == 1 ? "" : tenor,
                        new FrameEdits(frame)
                                .shiftRates(curve -> curve.getCurrency().equals(code), tent)
                                .frame()));
            }
            double factor = 1 + RELATIVE_SHIFT;
            shifts.add(Bump.of(
                    RATE_VEGA,
                    code,
                    "",
                    new FrameEdits(frame)
                            .scaleRateVolatilities(code::equals, factor)
                            .frame()));
            if (!code.equals(frame.getCurrency())) {
                shifts.add(Bump.of(
                        FX_DELTA,
                        code,
                        "",
                        new FrameEdits(frame).scaleWorth(code, factor).frame()));
                shifts.add(Bump.of(
                        FX_VEGA,
                        code,
                        "",
                        new FrameEdits(frame)
                                .scaleFxVolatilities(pair -> pair.contains(code), factor)
                                .frame()));
            }
        }
        shifts.forEach(SaCvaShifts::requireValid);
        return shifts;
    }

    /**
     * A credit curve with its spread raised at each of Basel's tenors, falling to nothing at the neighbouring ones. A spread
     * s to a time t means a survival probability of {@code exp(-s t / (1 - R))}. The curves hold on the given days only.
     */
    public static List<CreditCurve> ofCredit(CreditCurve credit, LocalDate today, List<Integer> days) {
        int[] tenors = SaCva.CREDIT_TENORS.stream()
                .mapToInt(tenor -> PointsInTime.day(today, tenor))
                .toArray();
        int[] ends = days.stream().skip(1).mapToInt(day -> day).toArray();
        List<CreditCurve> curves = new ArrayList<>();
        for (int tenor = 0; tenor < tenors.length; tenor++) {
            double[] heights = new double[tenors.length];
            heights[tenor] = Bump.BASIS_POINT / (1 - credit.recovery());
            LinearFunction tent = LinearFunction.ofDays(tenors, heights);
            IntToDoubleFunction integral = day -> credit.hazard().integral(day) + tent.at(day) * Days.toYears(day);
            double[] rates = new double[ends.length + 1];
            for (int i = 0; i < ends.length; i++) {
                rates[i] = (integral.applyAsDouble(ends[i]) - integral.applyAsDouble(days.get(i)))
                        / Days.toYears(ends[i] - days.get(i));
            }
            curves.add(new CreditCurve(credit.recovery(), new StepFunction(ends, rates)));
        }
        return curves;
    }

    private static void requireValid(Bump<Job> shift) {
        try {
            PlanningMeter.transiently(() -> JobResolver.fit(shift.bumped()));
        } catch (InvalidJobException invalid) {
            InvalidJobException located = InvalidJobException.of(
                    "analytics.saCva",
                    "cannot shift the market of " + shift.label().getName() + ": " + invalid.getMessage());
            located.initCause(invalid);
            throw located;
        }
    }
}

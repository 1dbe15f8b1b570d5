package io.xvagrid.formats.xml;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.Cashflow;
import io.xvagrid.v1.ExerciseStyle;
import io.xvagrid.v1.Leg;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Premium;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Side;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Swaption;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Puts imported legs together as the products of a job. */
public final class Products {
    private Products() {}

    /** A swap that nobody may enter or cancel, so that payments beside it are as good as its own. */
    public static Swap.Builder swap(Element source, List<ImportedLeg> legs, ImportedTrade trade) {
        return swap(source, legs, trade::pay);
    }

    /** The swap of a right. */
    public static Swap.Builder underlying(Element source, List<ImportedLeg> legs) {
        return swap(source, legs, payment -> {
            throw source.asksFor("a right on notionals that are exchanged on days of their own");
        });
    }

    private static Swap.Builder swap(Element source, List<ImportedLeg> imported, Consumer<Cashflow> payments) {
        if (imported.isEmpty()) {
            throw Refusal.malformed(source, "has no legs");
        }
        Swap.Builder swap = Swap.newBuilder();
        for (ImportedLeg each : imported) {
            requireIndexCurrency(
                    each.source(), each.terms().getCurrency(), each.terms().getIndex());
            each.legs(payments).forEach(swap::addLegs);
        }
        swap.setStart(swap.getLegs(0).getStart()).setEnd(swap.getLegs(0).getEnd());
        for (Leg.Builder leg : swap.getLegsBuilderList()) {
            if (leg.getStart().equals(swap.getStart()) && leg.getEnd().equals(swap.getEnd())) {
                leg.clearStart().clearEnd();
            }
        }
        return swap;
    }

    /**
     * The caps and floors of a leg without its coupons: a {@code capFloor} where that has the leg's terms, and otherwise
     * a swap of {@code optionsOnly} legs.
     */
    public static void capFloor(ImportedLeg leg, Position position, Optional<Premium> premium, ImportedTrade trade) {
        boolean capped = leg.has(ImportedLeg.Amount.CAP);
        if (leg.terms().getIndex().isEmpty() || !(capped || leg.has(ImportedLeg.Amount.FLOOR))) {
            throw leg.source().asksFor("a cap or floor without an index or without a strike");
        }
        // The receiver of such a leg is short the cap.
        leg.terms()
                .setOptionsOnly(true)
                .setSide(capped == (position == Position.POSITION_LONG) ? Side.SIDE_PAY : Side.SIDE_RECEIVE);
        Swap.Builder swap = swap(leg.source(), List.of(leg), trade);
        Optional<CapFloor.Builder> option = swap.getLegsCount() == 1 ? asCapFloor(swap.getLegs(0)) : Optional.empty();
        if (option.isPresent()) {
            premium.ifPresent(option.get()::setPremium);
            trade.product()
                    .setCapFloor(option.get()
                            .setPosition(position)
                            .setStart(swap.getStart())
                            .setEnd(swap.getEnd()));
        } else {
            premium.ifPresent(price -> trade.pay(price, position));
            trade.product().setSwap(swap);
        }
    }

    /** A cap names its fields as a leg does. A constant spread moves the strikes. */
    private static Optional<CapFloor.Builder> asCapFloor(Leg leg) {
        CapFloor.Builder option = CapFloor.newBuilder();
        for (Map.Entry<FieldDescriptor, Object> field : leg.getAllFields().entrySet()) {
            FieldDescriptor same =
                    CapFloor.getDescriptor().findFieldByName(field.getKey().getName());
            if (same != null) {
                option.setField(same, field.getValue());
            } else if (!List.of("side", "currency", "spread", "options_only")
                    .contains(field.getKey().getName())) {
                return Optional.empty();
            }
        }
        if (option.hasCap()) {
            option.setCap(option.getCap() - leg.getSpread());
        }
        if (option.hasFloor()) {
            option.setFloor(option.getFloor() - leg.getSpread());
        }
        Stream.concat(option.getCapsBuilderList().stream(), option.getFloorsBuilderList().stream())
                .forEach(step -> step.setValue(step.getValue() - leg.getSpread()));
        return Optional.of(option);
    }

    /** An index's name starts with its currency in both formats. */
    public static void requireIndexCurrency(Element source, String currency, String index) {
        if (index.matches("(?s)[A-Z]{3}-.*") && !index.startsWith(currency + "-")) {
            throw source.asksFor("quanto payments in " + Words.quote(currency) + " on " + Words.quote(index));
        }
    }

    /** The swaptions that no job can value are refused on reading, so that a conversion lists them too. */
    public static Swaption.Builder checked(Element source, Swaption.Builder swaption) {
        if (swaption.getSettlement() == Settlement.SETTLEMENT_CASH_PAR_YIELD) {
            List<Leg> fixed = swaption.getSwap().getLegsList().stream()
                    .filter(leg -> leg.getIndex().isEmpty())
                    .toList();
            if (swaption.getExerciseStyle() == ExerciseStyle.EXERCISE_STYLE_AMERICAN || fixed.size() != 1) {
                throw source.asksFor(
                        "cash at a par yield on an American right, or on other than one regular fixed leg");
            }
        }
        return swaption;
    }

    /**
     * A decision's date as a job gives it. There a decision enters every period that starts on or after it, so none may
     * start before the decision takes effect.
     */
    public static String decision(Element source, LocalDate decided, LocalDate effective, List<ImportedLeg> legs) {
        for (ImportedLeg leg : legs) {
            for (LocalDate start : leg.starts()) {
                if (!start.isBefore(decided) && start.isBefore(effective)) {
                    throw source.asksFor("a notice that passes over the period starting on " + start);
                }
            }
        }
        return decided.toString();
    }
}

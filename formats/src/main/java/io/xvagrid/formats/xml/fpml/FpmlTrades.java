package io.xvagrid.formats.xml.fpml;

import com.opengamma.strata.product.fra.FraDiscountingMethod;
import com.opengamma.strata.product.fra.ResolvedFra;
import com.opengamma.strata.product.rate.IborRateComputation;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.xml.Conventions;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedLeg;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.ImportedTrades;
import io.xvagrid.formats.xml.Products;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.formats.xml.SourceCalendar;
import io.xvagrid.v1.BusinessDayConvention;
import io.xvagrid.v1.Cancellation;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Swaption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the trades of an FpML 5 document. */
public final class FpmlTrades {
    private static final String[] DESCRIPTIVE = {
        "primaryAssetClass",
        "secondaryAssetClass",
        "productType",
        "productId",
        "assetClass",
        "calculationAgent",
        "calculationAgentBusinessCenter",
        "documentation",
        "governingLaw",
        "brokerPartyReference",
        "tradeHeader",
        "exerciseProcedure",
        "exerciseNotice",
        "followUpConfirmation",
        "buyerAccountReference",
        "sellerAccountReference"
    };

    private static final List<String> PRODUCTS = List.of(
            "swap",
            "swaption",
            "capFloor",
            "fra",
            "bulletPayment",
            "fxSingleLeg",
            "fxSwap",
            "fxOption",
            "fxDigitalOption");

    /** The parts of a message that hold a trade as it was before the event, or one that has ended. */
    private static final Set<String> SUPERSEDED =
            Set.of("originalTrade", "oldTrade", "submitted", "termination", "withdrawal");

    private final FpmlParties parties;
    private final FpmlPayments payments;
    private final StrataFpml strata;
    private final ImportedTrades book;

    private FpmlTrades(Element root, ImportedTrades book, JobDraft draft) {
        this.parties = new FpmlParties(root, draft);
        this.strata = new StrataFpml(root);
        this.payments = new FpmlPayments(parties, strata);
        this.book = book;
    }

    public static void read(Element root, ImportedTrades book, JobDraft draft) {
        List<Element> trades = trades(root);
        if (trades.isEmpty()) {
            throw Refusal.malformed(
                    root,
                    "is neither ORE's <Portfolio> or <NettingSetDefinitions> nor an FpML document that holds <trade>");
        }
        var reader = new FpmlTrades(root, book, draft);
        for (Element trade : trades) {
            book.add(trade, reader.id(trade), imported -> reader.trade(trade, imported));
        }
    }

    /** At any depth, since messages wrap them in events. */
    private static List<Element> trades(Element parent) {
        return parent.children().stream()
                .filter(child -> !SUPERSEDED.contains(child.name()))
                .flatMap(child -> child.name().equals("trade") || child.name().equals("newTrade")
                        ? Stream.of(child)
                        : trades(child).stream())
                .toList();
    }

    /** Our own id for the trade, else the first that any party gives it. */
    private String id(Element trade) {
        return trade.child("tradeHeader").all("partyTradeIdentifier").stream()
                .sorted(Comparator.comparing(
                        identifier -> identifier.all("partyReference").stream().noneMatch(parties::isUs)))
                .flatMap(Element::selfAndDescendants)
                .filter(element ->
                        element.name().equals("tradeId") && !element.text().isEmpty())
                .map(Element::text)
                .findFirst()
                .orElseThrow(() -> Refusal.malformed(trade, "needs a <tradeId>"));
    }

    private void trade(Element source, ImportedTrade trade) {
        source.ignore(DESCRIPTIVE);
        strata.enter(source);
        Element product = PRODUCTS.stream()
                .flatMap(name -> source.find(name).stream())
                .findFirst()
                .orElseThrow(() -> {
                    source.refuseUnread();
                    return Refusal.malformed(source, "has no product");
                });
        product.ignore(DESCRIPTIVE);
        String counterparty = parties.counterparty(product);
        trade.join(book.onlySetOf(source, counterparty), counterparty);
        var fx = new FpmlFx(parties, strata, payments);
        switch (product.name()) {
            case "swap" -> swap(product, trade);
            case "swaption" -> trade.product().setSwaption(swaption(product, trade));
            case "capFloor" -> capFloor(product, trade);
            case "fra" -> trade.product().setFra(fra(product));
            case "bulletPayment" -> trade.pay(payments.read(product.child("payment")));
            case "fxSwap" -> trade.product().setFxSwap(fx.swap(product));
            case "fxOption" -> trade.product().setFxOption(fx.option(product, trade));
            case "fxDigitalOption" -> trade.product().setFxDigital(fx.digital(product, trade));
            default -> trade.product().setFxForward(fx.forward(product));
        }
        product.all("additionalPayment").forEach(fee -> trade.pay(payments.read(fee)));
        // What goes to a broker or another third party is no exposure to the counterparty.
        source.all("otherPartyPayment").stream()
                .filter(fee -> FpmlParties.involved(fee).equals(FpmlParties.involved(product)))
                .forEach(fee -> trade.pay(payments.read(fee)));
        source.ignore("otherPartyPayment");
        passOverBreak(product, trade);
    }

    /** It ends the trade at its market value, so today's value is the same without it. */
    private static void passOverBreak(Element product, ImportedTrade trade) {
        product.find("earlyTerminationProvision")
                .ifPresent(clause -> trade.warn(
                        clause, "is a break clause, which is not applied: exposure runs to the trade's end"));
        product.ignore("earlyTerminationProvision");
    }

    private void swap(Element source, ImportedTrade trade) {
        Optional<Element> provision = source.find("cancelableProvision");
        var legs = new ArrayList<ImportedLeg>();
        for (Element stream : source.all("swapStream")) {
            if (provision.isEmpty() && FpmlStreams.hasKnownAmounts(stream)) {
                FpmlStreams.payKnownAmounts(stream, strata, isPaidByUs(stream), trade);
            } else {
                legs.add(swapLeg(stream, isPaidByUs(stream), trade));
            }
        }
        if (provision.isPresent()) {
            Element right = provision.get();
            right.ignore(DESCRIPTIVE);
            right.find("initialFee").ifPresent(fee -> trade.pay(payments.read(fee)));
            trade.product()
                    .setSwap(Products.underlying(source, legs)
                            .setCancellation(
                                    FpmlRights.read(right, strata, legs).setPosition(parties.position(right))));
        } else if (!legs.isEmpty() || source.all("swapStream").isEmpty()) {
            trade.product().setSwap(Products.swap(source, legs, trade));
        }
    }

    private boolean isPaidByUs(Element stream) {
        return parties.isUs(stream.child("payerPartyReference"));
    }

    private ImportedLeg swapLeg(Element stream, boolean paid, ImportedTrade trade) {
        ImportedLeg leg = FpmlStreams.read(stream, strata, paid, trade);
        FpmlRates.floatingRate(stream).ifPresent(rate -> FpmlRates.coupons(rate, leg));
        return leg;
    }

    private Swaption.Builder swaption(Element source, ImportedTrade trade) {
        Position position = parties.position(source);
        source.require("swaptionStraddle", false, "a straddle");
        source.ignore("optionType");
        Element swap = source.child("swap");
        swap.ignore(DESCRIPTIVE);
        passOverBreak(swap, trade);
        // A job gives the legs as the option's holder would hold them.
        List<ImportedLeg> legs = swap.all("swapStream").stream()
                .map(stream -> swapLeg(stream, isPaidByUs(stream) == (position == Position.POSITION_LONG), trade))
                .toList();
        Cancellation.Builder right = FpmlRights.read(source, strata, legs);
        Swaption.Builder swaption = Swaption.newBuilder()
                .setPosition(position)
                .setSettlement(source.find("cashSettlement")
                        .map(terms -> cashSettlement(terms, right, legs))
                        .orElse(Settlement.SETTLEMENT_PHYSICAL))
                .setSwap(Products.underlying(swap, legs))
                .setExerciseStyle(right.getExerciseStyle())
                .addAllExerciseDates(right.getExerciseDatesList());
        if (right.hasNoticeDays()) {
            swaption.setNoticeDays(right.getNoticeDays());
        }
        source.find("physicalSettlement")
                .ifPresent(terms -> terms.require("clearedPhysicalSettlement", false, "a swap with a clearing house"));
        payments.premium(source, position, trade).ifPresent(swaption::setPremium);
        return Products.checked(source, swaption);
    }

    private Settlement cashSettlement(Element terms, Cancellation.Builder right, List<ImportedLeg> legs) {
        terms.ignore("cashSettlementValuationTime", "cashSettlementValuationDate");
        terms.find("cashSettlementPaymentDate").ifPresent(given -> {
            // A job pays the cash when the first period that is entered would start.
            for (String exercise : right.getExerciseDatesList()) {
                LocalDate decided = LocalDate.parse(exercise);
                List<LocalDate> payments = given.find("relativeDate")
                        .map(offset -> List.of(strata.shift(decided, offset)))
                        .orElseGet(() -> strata.dates(given));
                if (legs.stream()
                        .flatMap(leg -> leg.starts().stream())
                        .filter(start -> !start.isBefore(decided))
                        .min(Comparator.naturalOrder())
                        .filter(payments::contains)
                        .isEmpty()) {
                    throw given.asksFor("cash that is paid on another day than the swap would start");
                }
            }
        });
        boolean parYield = terms.find("parYieldCurveUnadjustedMethod").isPresent();
        terms.ignore("parYieldCurveUnadjustedMethod", "collateralizedCashPriceMethod", "cashPriceMethod");
        return parYield ? Settlement.SETTLEMENT_CASH_PAR_YIELD : Settlement.SETTLEMENT_CASH_COLLATERALIZED;
    }

    /** FpML's strikes leave the spread out, so on a cap it has no effect. */
    private void capFloor(Element source, ImportedTrade trade) {
        Element stream = source.child("capFloorStream");
        Element rate =
                FpmlRates.floatingRate(stream).orElseThrow(() -> stream.asksFor("a cap or floor on a fixed rate"));
        ImportedLeg leg = FpmlStreams.read(stream, strata, false, trade);
        rate.ignore("spreadSchedule", "negativeInterestRateTreatment");
        Optional<Element> cap = rate.find("capRateSchedule");
        Optional<Element> floor = rate.find("floorRateSchedule");
        cap.ifPresent(strikes -> leg.set(ImportedLeg.Amount.CAP, FpmlStreams.byPeriod(strikes, leg)));
        floor.ifPresent(strikes -> leg.set(ImportedLeg.Amount.FLOOR, FpmlStreams.byPeriod(strikes, leg)));
        Function<Element, Boolean> isBought =
                strikes -> FpmlRates.isBoughtByPayer(strikes, false) == isPaidByUs(stream);
        if (cap.map(isBought).equals(floor.map(isBought))) {
            throw rate.asksFor("no strike, or a cap and a floor that one party holds both of");
        }
        Position position =
                cap.or(() -> floor).map(isBought).orElseThrow() ? Position.POSITION_LONG : Position.POSITION_SHORT;
        Products.capFloor(leg, position, payments.premium(source, position, trade), trade);
    }

    private Fra.Builder fra(Element source) {
        var terms = strata.fra(source).getProduct();
        ResolvedFra fra = StrataFpml.guarded(source, () -> terms.resolve(StrataFpml.CALENDARS));
        if (!(fra.getFloatingRate() instanceof IborRateComputation fixing)) {
            throw source.asksFor("a rate interpolated between two tenors");
        }
        if (fra.getDiscounting() != FraDiscountingMethod.ISDA
                || !fra.getPaymentDate().equals(fra.getStartDate())) {
            throw source.asksFor("a payment other than ISDA's, discounted and at the start");
        }
        if (!fra.getCurrency().equals(fixing.getIndex().getCurrency())) {
            throw source.asksFor("payments in " + fra.getCurrency() + " on " + fixing.getIndex());
        }
        return Fra.newBuilder()
                .setPosition(parties.position(source))
                .setStart(fra.getStartDate().toString())
                .setEnd(fra.getEndDate().toString())
                .setBusinessDayConvention(BusinessDayConvention.BUSINESS_DAY_CONVENTION_UNADJUSTED)
                .setNotional(terms.getNotional())
                .setIndex(fixing.getIndex().getName())
                .setFixedRate(fra.getFixedRate())
                .setDayCount(Conventions.dayCount(terms.getDayCount())
                        .orElseThrow(() -> source.asksFor("the day count " + terms.getDayCount())))
                .setFixingDays(SourceCalendar.of(fixing.getIndex().getFixingCalendar())
                        .daysBetween(fixing.getFixingDate(), fra.getStartDate()));
    }
}

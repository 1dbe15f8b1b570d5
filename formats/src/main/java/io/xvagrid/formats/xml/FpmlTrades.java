package io.xvagrid.formats.xml;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.product.fra.FraDiscountingMethod;
import com.opengamma.strata.product.fra.FraTrade;
import com.opengamma.strata.product.fra.ResolvedFra;
import com.opengamma.strata.product.rate.IborRateComputation;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.v1.BusinessDayConvention;
import io.xvagrid.v1.Cancellation;
import io.xvagrid.v1.CapFloor;
import io.xvagrid.v1.Fra;
import io.xvagrid.v1.FxForward;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Premium;
import io.xvagrid.v1.Settlement;
import io.xvagrid.v1.Swap;
import io.xvagrid.v1.Swaption;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the trades of an FpML 5 document. */
final class FpmlTrades {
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

    private final FpmlParties parties;
    private final StrataFpml strata;
    private final ImportedTrades book;

    private FpmlTrades(Element root, ImportedTrades book, JobDraft draft) {
        this.parties = new FpmlParties(root, draft);
        this.strata = new StrataFpml(root);
        this.book = book;
    }

    static void read(Element root, ImportedTrades book, JobDraft draft) {
        List<Element> trades = root.all("trade");
        if (trades.isEmpty()) {
            throw Refusal.malformed(
                    root,
                    "is neither ORE's <Portfolio> or <NettingSetDefinitions> nor an FpML document that holds <trade>");
        }
        var reader = new FpmlTrades(root, book, draft);
        for (Element trade : trades) {
            book.add(trade, reader.id(trade), () -> reader.trade(trade));
        }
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

    private ImportedTrades.Imported trade(Element source) {
        source.ignore(DESCRIPTIVE);
        Element product = Stream.of("swap", "swaption", "capFloor", "fra", "fxSingleLeg")
                .flatMap(name -> source.find(name).stream())
                .findFirst()
                .orElseThrow(() -> {
                    source.refuseUnread();
                    return Refusal.malformed(source, "has no product");
                });
        product.ignore(DESCRIPTIVE);
        String counterparty = parties.counterparty(product);
        Trade.Builder trade = Trade.newBuilder().setNettingSet(book.onlySetOf(source, counterparty));
        switch (product.name()) {
            case "swap" -> trade.setSwap(swap(product));
            case "swaption" -> trade.setSwaption(swaption(product));
            case "capFloor" -> trade.setCapFloor(capFloor(product));
            case "fra" -> trade.setFra(fra(product));
            default -> trade.setFxForward(fxForward(product));
        }
        return new ImportedTrades.Imported(trade, counterparty);
    }

    private Swap.Builder swap(Element source) {
        List<ImportedLeg> legs = legs(source, true);
        Swap.Builder swap = ImportedLeg.swap(source, legs);
        source.find("cancelableProvision").ifPresent(provision -> {
            provision.ignore(DESCRIPTIVE);
            swap.setCancellation(FpmlRights.read(provision, strata, legs).setPosition(position(provision)));
        });
        return swap;
    }

    /** The legs as we hold them, or else as the counterparty does. */
    private List<ImportedLeg> legs(Element swap, boolean ours) {
        swap.ignore(DESCRIPTIVE);
        return swap.all("swapStream").stream()
                .map(stream ->
                        FpmlStreams.read(stream, strata, parties.isUs(stream.child("payerPartyReference")) == ours))
                .toList();
    }

    private Swaption.Builder swaption(Element source) {
        Position position = position(source);
        source.require("swaptionStraddle", false, "a straddle");
        source.ignore("optionType");
        List<ImportedLeg> legs = legs(source.child("swap"), position == Position.POSITION_LONG);
        Cancellation.Builder right = FpmlRights.read(source, strata, legs);
        Swaption.Builder swaption = Swaption.newBuilder()
                .setPosition(position)
                .setSettlement(source.find("cashSettlement")
                        .map(terms -> cashSettlement(terms, right, legs))
                        .orElse(Settlement.SETTLEMENT_PHYSICAL))
                .setSwap(ImportedLeg.swap(source.child("swap"), legs))
                .setExerciseStyle(right.getExerciseStyle())
                .addAllExerciseDates(right.getExerciseDatesList());
        if (right.hasNoticeDays()) {
            swaption.setNoticeDays(right.getNoticeDays());
        }
        source.find("physicalSettlement")
                .ifPresent(terms -> terms.require("clearedPhysicalSettlement", false, "a swap with a clearing house"));
        source.find("premium").ifPresent(premium -> swaption.setPremium(premium(premium, position)));
        return swaption;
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

    private CapFloor.Builder capFloor(Element source) {
        Element stream = source.child("capFloorStream");
        Element rate =
                stream.child("calculationPeriodAmount").child("calculation").child("floatingRateCalculation");
        Optional<Element> cap = rate.find("capRateSchedule");
        Optional<Element> floor = rate.find("floorRateSchedule");
        if (cap.isEmpty() && floor.isEmpty()) {
            throw Refusal.malformed(rate, "needs <capRateSchedule> or <floorRateSchedule>");
        }
        Optional<Boolean> boughtCap = cap.map(strikes -> isBought(strikes, stream));
        Optional<Boolean> boughtFloor = floor.map(strikes -> isBought(strikes, stream));
        if (boughtCap.equals(boughtFloor)) {
            throw rate.asksFor("a cap and a floor that one party holds both of");
        }
        Optional<NavigableMap<LocalDate, Double>> caps = cap.map(FpmlTrades::strikes);
        Optional<NavigableMap<LocalDate, Double>> floors = floor.map(FpmlTrades::strikes);
        ImportedLeg leg = FpmlStreams.read(stream, strata, false);
        Position position =
                boughtCap.or(() -> boughtFloor).orElseThrow() ? Position.POSITION_LONG : Position.POSITION_SHORT;
        CapFloor.Builder option = leg.capFloor(
                        caps.map(leg::byUnadjustedStart).orElse(new double[0]),
                        floors.map(leg::byUnadjustedStart).orElse(new double[0]))
                .setPosition(position);
        source.find("premium").ifPresent(premium -> option.setPremium(premium(premium, position)));
        return option;
    }

    /** FpML names an option's buyer as the stream's payer or its receiver. */
    private boolean isBought(Element strikes, Element stream) {
        strikes.ignore("seller");
        boolean byPayer = strikes.find("buyer")
                .map(buyer -> buyer.oneOf(Map.of("Payer", true, "Receiver", false)))
                .orElse(false);
        return byPayer == parties.isUs(stream.child("payerPartyReference"));
    }

    private static NavigableMap<LocalDate, Double> strikes(Element schedule) {
        var fromDate = new TreeMap<>(
                Map.of(LocalDate.MIN, schedule.child("initialValue").number()));
        schedule.all("step")
                .forEach(step -> fromDate.put(
                        step.child("stepDate").date(), step.child("stepValue").number()));
        return fromDate;
    }

    private Fra.Builder fra(Element source) {
        var terms = ((FraTrade) strata.trade(source)).getProduct();
        ResolvedFra fra = StrataFpml.guarded(source, () -> terms.resolve(ReferenceData.standard()));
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
                .setPosition(position(source))
                .setStart(fra.getStartDate().toString())
                .setEnd(fra.getEndDate().toString())
                .setBusinessDayConvention(BusinessDayConvention.BUSINESS_DAY_CONVENTION_UNADJUSTED)
                .setNotional(terms.getNotional())
                .setIndex(fixing.getIndex().getName())
                .setFixedRate(fra.getFixedRate())
                .setDayCount(Conventions.dayCount(source, terms.getDayCount()))
                .setFixingDays(StrataFpml.guarded(
                        source, () -> FpmlStreams.fixingDays(source, fixing.getObservation(), fra.getStartDate())));
    }

    private FxForward.Builder fxForward(Element source) {
        source.ignore("exchangeRate", "dealtCurrency", "tenorName", "tenorPeriod");
        FxForward.Builder forward =
                FxForward.newBuilder().setDate(source.child("valueDate").date().toString());
        for (Element payment : List.of(source.child("exchangedCurrency1"), source.child("exchangedCurrency2"))) {
            payment.ignore("receiverPartyReference", "settlementInformation");
            Element amount = payment.child("paymentAmount");
            (parties.isUs(payment.child("payerPartyReference")) ? forward.getPayBuilder() : forward.getReceiveBuilder())
                    .setCurrency(amount.child("currency").text())
                    .setAmount(amount.child("amount").number());
        }
        if (!forward.hasPay() || !forward.hasReceive()) {
            throw Refusal.malformed(source, "has one party pay both currencies");
        }
        return forward;
    }

    private Premium.Builder premium(Element source, Position position) {
        source.ignore("receiverPartyReference", "paymentType", "settlementInformation");
        boolean paidByHolder =
                parties.isUs(source.child("payerPartyReference")) == (position == Position.POSITION_LONG);
        Element amount = source.child("paymentAmount");
        return Premium.newBuilder()
                .setDate(strata.dates(source.child("paymentDate")).get(0).toString())
                .setCurrency(amount.child("currency").text())
                .setAmount((paidByHolder ? 1 : -1) * amount.child("amount").number());
    }

    private Position position(Element source) {
        source.ignore("sellerPartyReference");
        return parties.isUs(source.child("buyerPartyReference")) ? Position.POSITION_LONG : Position.POSITION_SHORT;
    }
}

package io.xvagrid.formats.xml.fpml;

import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.v1.FxDigital;
import io.xvagrid.v1.FxForward;
import io.xvagrid.v1.FxOption;
import io.xvagrid.v1.FxSettlement;
import io.xvagrid.v1.FxSwap;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads FpML's FX forwards, swaps and options. */
record FpmlFx(FpmlParties parties, StrataFpml strata, FpmlPayments payments) {
    FxForward.Builder forward(Element source) {
        source.ignore("exchangeRate", "dealtCurrency", "tenorName", "tenorPeriod", "tradeIdentifierReference");
        FxForward.Builder forward =
                FxForward.newBuilder().setDate(valueDate(source).toString());
        for (Element payment : List.of(source.child("exchangedCurrency1"), source.child("exchangedCurrency2"))) {
            payment.ignore(
                    "receiverPartyReference",
                    "payerAccountReference",
                    "receiverAccountReference",
                    "settlementInformation");
            (parties.isUs(payment.child("payerPartyReference")) ? forward.getPayBuilder() : forward.getReceiveBuilder())
                    .mergeFrom(
                            FpmlPayments.money(payment.child("paymentAmount")).build());
        }
        if (!forward.hasPay() || !forward.hasReceive()) {
            throw Refusal.malformed(source, "has one party pay both currencies");
        }
        source.find("nonDeliverableSettlement").ifPresent(terms -> {
            Element fixing = terms.find("fixing").orElseGet(() -> terms.child("rateSourceFixing"));
            forward.setFixingDate(
                            strata.dates(fixing.child("fixingDate")).get(0).toString())
                    .setSettlementCurrency(settlementCurrency(terms));
            // They say what happens if no rate is published.
            source.ignore("disruption");
        });
        return forward;
    }

    private static LocalDate valueDate(Element source) {
        Optional<Element> first = source.find("currency1ValueDate");
        if (first.isPresent()
                && !first.get().date().equals(source.child("currency2ValueDate").date())) {
            throw first.get().asksFor("a forward whose currencies are paid on different days");
        }
        return first.orElseGet(() -> source.child("valueDate")).date();
    }

    /** The source of the rate is not read: a job has one rate for a pair and a day. */
    private static String settlementCurrency(Element terms) {
        terms.ignore("fixing", "rateSourceFixing", "referenceCurrency");
        return terms.child("settlementCurrency").text();
    }

    FxSwap.Builder swap(Element source) {
        return FxSwap.newBuilder().setNear(forward(source.child("nearLeg"))).setFar(forward(source.child("farLeg")));
    }

    FxOption.Builder option(Element source, ImportedTrade trade) {
        // The two amounts give the strike.
        source.ignore("effectiveDate", "tenorPeriod", "soldAs", "strike", "spotRate");
        Element exercise = exercise(source);
        FxOption.Builder option = FxOption.newBuilder()
                .setPosition(parties.position(source))
                .setExpiry(exercise.child("expiryDate").date().toString())
                .setDate(exercise.child("valueDate").date().toString())
                .setReceive(FpmlPayments.money(source.child("callCurrencyAmount")))
                .setPay(FpmlPayments.money(source.child("putCurrencyAmount")));
        source.find("cashSettlement")
                .ifPresent(terms -> option.setSettlement(FxSettlement.FX_SETTLEMENT_CASH)
                        .setSettlementCurrency(settlementCurrency(terms)));
        payments.premium(source, option.getPosition(), trade).ifPresent(option::setPremium);
        return option;
    }

    FxDigital.Builder digital(Element source, ImportedTrade trade) {
        source.ignore("effectiveDate", "tenorPeriod");
        Element exercise = exercise(source);
        Element trigger = source.child("trigger");
        trigger.ignore("spotRate", "informationSource");
        Element pair = trigger.child("quotedCurrencyPair");
        boolean direct =
                pair.child("quoteBasis").oneOf(Map.of("Currency2PerCurrency1", true, "Currency1PerCurrency2", false));
        Element payout = source.child("payout");
        payout.ignore("payoutStyle", "settlementInformation");
        FxDigital.Builder digital = FxDigital.newBuilder()
                .setPosition(parties.position(source))
                .setExpiry(exercise.child("expiryDate").date().toString())
                .setDate(exercise.child("valueDate").date().toString())
                .setPair(pair.child(direct ? "currency1" : "currency2").text() + "/"
                        + pair.child(direct ? "currency2" : "currency1").text())
                .setPayout(FpmlPayments.money(payout));
        if (trigger.child("triggerCondition")
                .oneOf(Map.of("Above", true, "AtOrAbove", true, "Below", false, "AtOrBelow", false))) {
            digital.setAbove(trigger.child("triggerRate").number());
        } else {
            digital.setBelow(trigger.child("triggerRate").number());
        }
        payments.premium(source, digital.getPosition(), trade).ifPresent(digital::setPremium);
        return digital;
    }

    private static Element exercise(Element option) {
        option.find("americanExercise").ifPresent(american -> {
            throw american.asksFor("an FX option that is not European");
        });
        Element exercise = option.child("europeanExercise");
        exercise.ignore("expiryTime", "cutName");
        return exercise;
    }
}

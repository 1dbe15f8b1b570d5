package io.xvagrid.formats.xml.ore;

import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.Place;
import io.xvagrid.formats.text.Words;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.v1.Csa;
import io.xvagrid.v1.CsaDirection;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Reads ORE's netting set definitions. */
public final class OreNetting {
    /** The terms of one netting set. */
    public record Agreement(Place place, Optional<Csa> csa) {}

    private OreNetting() {}

    public static void read(Element definitions, JobDraft draft, Map<String, Agreement> agreements) {
        for (Element set : definitions.children()) {
            String label = "";
            try {
                if (!set.name().equals("NettingSet")) {
                    throw Refusal.malformed(set, "stands where <NettingSet> is expected");
                }
                String id = set.find("NettingSetDetails")
                        .orElse(set)
                        .child("NettingSetId")
                        .text();
                label = "netting set " + Words.quote(id);
                Optional<Csa> csa = Optional.empty();
                if (set.truth("ActiveCSAFlag", true)) {
                    csa = Optional.of(csa(set.child("CSADetails"), label, draft));
                } else {
                    set.ignore("CSADetails");
                }
                set.refuseUnread();
                if (agreements.putIfAbsent(id, new Agreement(set.place(), csa)) != null) {
                    throw Refusal.malformed(set, "is defined twice");
                }
            } catch (Refusal refusal) {
                draft.error(refusal.place(), label, refusal.reason());
            }
        }
    }

    private static Csa csa(Element details, String label, JobDraft draft) {
        Element marginPeriod = details.find("MarginPeriodOfRisk").orElseGet(() -> details.with("2W"));
        Period length = OreWords.tenor(marginPeriod);
        if (length.getYears() > 0 || length.getMonths() > 0) {
            throw Refusal.unsupported(
                    marginPeriod, Words.quote(marginPeriod.text()) + " has no fixed length; give it in days or weeks");
        }
        Csa.Builder csa = Csa.newBuilder()
                .setThreshold(amount(details, "ThresholdReceive"))
                .setOwnThreshold(amount(details, "ThresholdPay"))
                .setMinimumTransfer(amount(details, "MinimumTransferAmountReceive"))
                .setOwnMinimumTransfer(amount(details, "MinimumTransferAmountPay"))
                .setMarginPeriodOfRisk(length.getDays() + "D");
        details.find("Bilateral")
                .ifPresent(direction -> csa.setDirection(direction.oneOf(Map.of(
                        "Bilateral", CsaDirection.CSA_DIRECTION_TWO_WAY,
                        "CallOnly", CsaDirection.CSA_DIRECTION_RECEIVE_ONLY,
                        "PostOnly", CsaDirection.CSA_DIRECTION_POST_ONLY))));
        details.find("IndependentAmount").ifPresent(independent -> {
            csa.setIndependentAmount(amount(independent, "IndependentAmountHeld"));
            independent.find("IndependentAmountType").ifPresent(type -> type.oneOf(Map.of("FIXED", true)));
        });
        details.find("CSACurrency").ifPresent(currency -> checkCurrency(currency, csa, label, draft));
        warnOfSimplifications(details, label, draft);
        // Collateral is cash that earns the discount rate, and the last three only steer ORE's own reports.
        details.ignore("Index", "EligibleCollaterals", "InitialMarginType", "CalculateIMAmount", "CalculateVMAmount");
        return csa.build();
    }

    private static void checkCurrency(Element currency, Csa.Builder csa, String label, JobDraft draft) {
        String reporting = draft.job().getCurrency();
        boolean hasAmounts = DoubleStream.of(
                        csa.getThreshold(),
                        csa.getOwnThreshold(),
                        csa.getMinimumTransfer(),
                        csa.getOwnMinimumTransfer(),
                        csa.getIndependentAmount())
                .anyMatch(amount -> amount != 0);
        if (currency.text().equals(reporting) || (reporting.isEmpty() && !hasAmounts)) {
            return;
        }
        if (reporting.isEmpty()) {
            draft.warn(
                    currency.place(),
                    label,
                    "its amounts are in " + currency.text() + ", so use it only in a job in that currency");
        } else if (hasAmounts
                || draft.job().getModelsList().stream()
                        .anyMatch(model -> model.getCurrency().equals(currency.text()))) {
            csa.setCurrency(currency.text());
        } else {
            draft.warn(
                    currency.place(),
                    label,
                    "collateral is taken to be held in " + reporting + ", not in " + currency.text());
        }
    }

    private static void warnOfSimplifications(Element details, String label, JobDraft draft) {
        if (details.truth("ApplyInitialMargin", false)) {
            draft.warn(
                    details.child("ApplyInitialMargin").place(),
                    label,
                    "<ApplyInitialMargin> is not applied: exposure is that under variation margin alone, unless the set is given a `csa.initialMargin`");
        }
        for (String name : List.of("CollateralCompoundingSpreadReceive", "CollateralCompoundingSpreadPay")) {
            if (amount(details, name) != 0) {
                draft.warn(
                        details.child(name).place(),
                        label,
                        "<" + name + "> is not applied: for ColVA, give the set a `csa.collateralSpread`");
            }
        }
        details.find("MarginingFrequency").ifPresent(frequencies -> {
            for (String name : List.of("CallFrequency", "PostFrequency")) {
                frequencies
                        .find(name)
                        .filter(frequency -> !frequency.text().equalsIgnoreCase("1D"))
                        .ifPresent(
                                frequency -> draft.warn(
                                        frequency.place(),
                                        label,
                                        "<" + name
                                                + "> is not applied: the margin period of risk must include the wait for a call"));
            }
        });
    }

    private static double amount(Element parent, String name) {
        return parent.find(name).map(Element::number).orElse(0.0);
    }
}

package io.xvagrid.formats.xml;

import com.google.common.collect.ImmutableMap;
import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.ReferenceDataNotFoundException;
import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.collect.io.XmlElement;
import com.opengamma.strata.loader.fpml.FpmlDocument;
import com.opengamma.strata.loader.fpml.FpmlDocumentParser;
import com.opengamma.strata.loader.fpml.FpmlPartySelector;
import com.opengamma.strata.loader.fpml.FpmlTradeInfoParserPlugin;
import com.opengamma.strata.product.Trade;
import io.xvagrid.formats.text.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Hands parts of a document to Strata's FpML parser. That parser passes over what it does not know, so only the elements
 * listed here count as read by it.
 */
final class StrataFpml {
    private static final Set<String> DATE_ELEMENTS = names("""
            unadjustedDate adjustedDate dateAdjustments businessDayConvention businessCenters businessCenter
            businessCentersReference periodMultiplier period dayType dateRelativeTo""");
    private static final Set<String> PRODUCT_ELEMENTS = names("""
            payerPartyReference receiverPartyReference buyerPartyReference sellerPartyReference payerAccountReference
            receiverAccountReference buyerAccountReference sellerAccountReference calculationPeriodDates effectiveDate
            terminationDate calculationPeriodDatesAdjustments firstRegularPeriodStartDate lastRegularPeriodEndDate
            stubPeriodType calculationPeriodFrequency rollConvention paymentDates calculationPeriodDatesReference
            paymentFrequency firstPaymentDate lastRegularPaymentDate payRelativeTo paymentDaysOffset
            paymentDatesAdjustments resetDates resetRelativeTo fixingDates resetFrequency resetDatesAdjustments
            calculationPeriodAmount calculation notionalSchedule notionalStepSchedule initialValue step stepDate
            stepValue currency fixedRateSchedule floatingRateCalculation floatingRateIndex indexTenor spreadSchedule
            floatingRateMultiplierSchedule negativeInterestRateTreatment dayCountFraction compoundingMethod
            stubCalculationPeriodAmount initialStub finalStub floatingRate principalExchanges initialExchange
            finalExchange intermediateExchange adjustedEffectiveDate adjustedTerminationDate paymentDate
            fixingDateOffset calculationPeriodNumberOfDays notional amount fixedRate fraDiscounting""");

    /** These are read here, and Strata would refuse some of them. */
    private static final Set<String> WITHHELD = Set.of("capRateSchedule", "floorRateSchedule", "cashflows");

    private final ImmutableMap<String, XmlElement> references;
    private final List<XmlElement> parties;
    private final FpmlDocument document;

    StrataFpml(Element root) {
        // Strata insists on ids of its own form, and nothing that it says of the parties is used.
        parties = root.selfAndDescendants()
                .filter(each -> each.name().equals("party"))
                .map(party -> XmlElement.ofChildren(
                        "party", Map.of("id", party.attribute("id")), List.of(XmlElement.ofContent("partyId", "any"))))
                .toList();
        references = references(root);
        XmlElement converted = XmlElement.ofChildren("dataDocument", parties);
        document = guarded(
                root,
                () -> new FpmlDocument(
                        converted,
                        references,
                        FpmlPartySelector.any(),
                        FpmlTradeInfoParserPlugin.standard(),
                        ReferenceData.standard()));
    }

    /** Parses one stream as a swap of one leg, or a fra. The direction that Strata gives it means nothing. */
    Trade trade(Element part) {
        part.accept(DATE_ELEMENTS);
        part.accept(PRODUCT_ELEMENTS);
        part.refuseUnread();
        XmlElement converted = convert(part);
        XmlElement product = part.name().equals("fra")
                ? converted
                : XmlElement.ofChildren("swap", List.of(XmlElement.ofChildren("swapStream", converted.getChildren())));
        // Strata wants a trade date, which no value depends on.
        XmlElement header =
                XmlElement.ofChildren("tradeHeader", List.of(XmlElement.ofContent("tradeDate", "2000-01-01")));
        var children = new ArrayList<>(parties);
        children.add(XmlElement.ofChildren("trade", List.of(header, product)));
        return guarded(
                part,
                () -> FpmlDocumentParser.of(FpmlPartySelector.any())
                        .parseTrades(XmlElement.ofChildren("dataDocument", children), references)
                        .get(0));
    }

    /** The adjusted dates of an element that holds dates with their adjustments, or wraps one that does. */
    List<LocalDate> dates(Element holder) {
        Element dates = holder.find("adjustableDate")
                .or(() -> holder.find("adjustableDates"))
                .orElse(holder);
        List<Element> unadjusted = dates.all("unadjustedDate");
        if (unadjusted.isEmpty()) {
            throw holder.asksFor("dates that are not listed");
        }
        dates.accept(DATE_ELEMENTS);
        XmlElement adjustments = convert(dates.child("dateAdjustments"));
        return guarded(dates, () -> {
            BusinessDayAdjustment adjustment = document.parseBusinessDayAdjustments(adjustments);
            return unadjusted.stream()
                    .map(date -> adjustment.adjust(date.date(), ReferenceData.standard()))
                    .toList();
        });
    }

    LocalDate shift(LocalDate date, Element offset) {
        offset.accept(DATE_ELEMENTS);
        return guarded(
                offset,
                () -> document.parseRelativeDateOffsetDays(convert(offset)).adjust(date, ReferenceData.standard()));
    }

    /** Turns the ways in which Strata rejects a part into a refusal of it. */
    static <T> T guarded(Element part, Supplier<T> step) {
        try {
            return step.get();
        } catch (ReferenceDataNotFoundException e) {
            throw Refusal.unsupported(part, "names a business centre whose holidays are not known: " + e.getMessage());
        } catch (Refusal own) {
            throw own;
        } catch (RuntimeException e) {
            // Strata meets a malformed document with exceptions of many kinds.
            throw Refusal.unsupported(part, "cannot be read: " + e.getMessage());
        }
    }

    /** Immutable, or Strata would copy it for each stream. */
    private static ImmutableMap<String, XmlElement> references(Element root) {
        var byId = new HashMap<String, XmlElement>();
        root.selfAndDescendants()
                .filter(each -> !each.attribute("id").isEmpty())
                .forEach(each -> {
                    XmlElement converted = convert(each);
                    XmlElement earlier = byId.putIfAbsent(each.attribute("id"), converted);
                    // Trades that were pasted together repeat ids, which does harm only where holidays are looked up by
                    // one.
                    if (earlier != null && each.name().equals("businessCenters") && !earlier.equals(converted)) {
                        throw Refusal.malformed(
                                each, "repeats the id " + Words.quote(each.attribute("id")) + " of other centres");
                    }
                });
        return ImmutableMap.copyOf(byId);
    }

    private static XmlElement convert(Element element) {
        List<XmlElement> children = element.children().stream()
                .filter(child -> !WITHHELD.contains(child.name()))
                .map(StrataFpml::convert)
                .toList();
        return children.isEmpty()
                ? XmlElement.ofContent(element.name(), element.attributes(), element.text())
                : XmlElement.ofChildren(element.name(), element.attributes(), children);
    }

    private static Set<String> names(String text) {
        return Set.of(text.split("\\s+", -1));
    }
}

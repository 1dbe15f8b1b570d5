package io.xvagrid.formats.xml.fpml;

import com.google.common.collect.ImmutableMap;
import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.basics.date.HolidayCalendars;
import com.opengamma.strata.collect.io.XmlElement;
import com.opengamma.strata.loader.fpml.FpmlDocument;
import com.opengamma.strata.loader.fpml.FpmlDocumentParser;
import com.opengamma.strata.loader.fpml.FpmlPartySelector;
import com.opengamma.strata.loader.fpml.FpmlTradeInfoParserPlugin;
import com.opengamma.strata.product.Trade;
import com.opengamma.strata.product.fra.FraTrade;
import com.opengamma.strata.product.swap.RateCalculationSwapLeg;
import com.opengamma.strata.product.swap.SwapTrade;
import io.xvagrid.formats.text.Words;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.Refusal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private static final Set<String> FRA_ELEMENTS = names("""
            buyerPartyReference sellerPartyReference floatingRateIndex indexTenor dayCountFraction currency
            adjustedEffectiveDate adjustedTerminationDate paymentDate fixingDateOffset calculationPeriodNumberOfDays
            notional amount fixedRate fraDiscounting""");
    private static final Set<String> SCHEDULE_ELEMENTS = names("""
            effectiveDate terminationDate relativeEffectiveDate relativeTerminationDate relativeDateAdjustments
            firstPeriodStartDate calculationPeriodDatesAdjustments firstRegularPeriodStartDate lastRegularPeriodEndDate
            stubPeriodType calculationPeriodFrequency rollConvention calculationPeriodDatesReference resetDatesReference
            paymentFrequency firstPaymentDate lastRegularPaymentDate payRelativeTo paymentDaysOffset
            paymentDatesAdjustments notionalStepSchedule initialValue step stepDate stepValue currency
            notionalStepParameters stepFrequency firstNotionalStepDate lastNotionalStepDate notionalStepAmount
            notionalStepRate stepRelativeTo""");

    /** Weekends stand in for the holidays of a centre that is not built in, which the job can define. */
    static final ReferenceData CALENDARS = HolidayCalendars.defaultingReferenceData(ReferenceData.standard());

    private final Map<String, Element> byId = new HashMap<>();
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
                        CALENDARS));
    }

    /** The direction that Strata gives it means nothing. */
    FraTrade fra(Element fra) {
        return (FraTrade) trade(fra, read(fra, FRA_ELEMENTS));
    }

    /**
     * A stream's periods, payments and notionals, as those of a leg at a fixed rate of zero. Strata knows too few of
     * FpML's ways to state a rate, so those are read elsewhere. Without a notional schedule, the notional is 1.
     */
    RateCalculationSwapLeg periods(Element stream, Optional<Element> notionals, String currency, String dayCount) {
        XmlElement calculation = XmlElement.ofChildren(
                "calculation",
                List.of(
                        notionals
                                .map(given -> read(given, SCHEDULE_ELEMENTS))
                                .orElseGet(() -> parent(
                                        "notionalSchedule",
                                        parent(
                                                "notionalStepSchedule",
                                                XmlElement.ofContent("initialValue", "1"),
                                                XmlElement.ofContent("currency", currency)))),
                        parent("fixedRateSchedule", XmlElement.ofContent("initialValue", "0")),
                        XmlElement.ofContent("dayCountFraction", dayCount)));
        stream.ignore("payerAccountReference", "receiverAccountReference");
        XmlElement fixed = parent(
                "swapStream",
                convert(stream.child("payerPartyReference")),
                convert(stream.child("receiverPartyReference")),
                read(stream.child("calculationPeriodDates"), SCHEDULE_ELEMENTS),
                read(stream.child("paymentDates"), SCHEDULE_ELEMENTS),
                parent("calculationPeriodAmount", calculation));
        return (RateCalculationSwapLeg) ((SwapTrade) trade(stream, parent("swap", fixed)))
                .getProduct()
                .getLegs()
                .get(0);
    }

    private static XmlElement parent(String name, XmlElement... children) {
        return XmlElement.ofChildren(name, List.of(children));
    }

    private static XmlElement read(Element part, Set<String> known) {
        part.accept(DATE_ELEMENTS);
        part.accept(known);
        part.refuseUnread();
        return convert(part);
    }

    private Trade trade(Element part, XmlElement product) {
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

    /** The adjusted dates of an element that lists them with their adjustments, or offsets them from such an element. */
    List<LocalDate> dates(Element holder) {
        Optional<Element> relative = holder.find("relativeDate").or(() -> holder.find("relativeDates"));
        if (relative.isPresent()) {
            Element anchor = referent(relative.get().child("dateRelativeTo"));
            return listed(anchor).stream()
                    .map(date -> shift(date, relative.get()))
                    .toList();
        }
        return listed(holder);
    }

    private List<LocalDate> listed(Element holder) {
        if (!holder.text().isEmpty()) {
            return List.of(holder.date());
        }
        Element dates = holder.find("adjustableDate")
                .or(() -> holder.find("adjustableDates"))
                .orElse(holder);
        List<Element> unadjusted = dates.all("unadjustedDate");
        List<Element> adjusted = dates.all("adjustedDate");
        if (unadjusted.isEmpty() && adjusted.isEmpty()) {
            throw holder.asksFor("dates that are not listed");
        }
        dates.accept(DATE_ELEMENTS);
        Optional<Element> adjustments = dates.find("dateAdjustments");
        if (unadjusted.isEmpty() || adjustments.isEmpty()) {
            return (adjusted.isEmpty() ? unadjusted : adjusted)
                    .stream().map(Element::date).toList();
        }
        return guarded(dates, () -> {
            BusinessDayAdjustment adjustment = document.parseBusinessDayAdjustments(convert(adjustments.get()));
            return unadjusted.stream()
                    .map(date -> adjustment.adjust(date.date(), CALENDARS))
                    .toList();
        });
    }

    /** Trades that were pasted together repeat ids, so references are looked up in the one that is being read. */
    void enter(Element trade) {
        byId.clear();
        trade.selfAndDescendants().forEach(each -> byId.putIfAbsent(each.attribute("id"), each));
    }

    /** The element with the id that this one refers to. */
    Element referent(Element reference) {
        Element referent = byId.get(reference.attribute("href"));
        if (referent == null || reference.attribute("href").isEmpty()) {
            throw Refusal.unsupported(reference, "refers to no element of its trade");
        }
        return referent;
    }

    LocalDate shift(LocalDate date, Element offset) {
        offset.accept(DATE_ELEMENTS);
        return guarded(
                offset,
                () -> document.parseRelativeDateOffsetDays(convert(offset)).adjust(date, CALENDARS));
    }

    /** Turns the ways in which Strata rejects a part into a refusal of it. */
    static <T> T guarded(Element part, Supplier<T> step) {
        try {
            return step.get();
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
        List<XmlElement> children =
                element.children().stream().map(StrataFpml::convert).toList();
        return children.isEmpty()
                ? XmlElement.ofContent(element.name(), element.attributes(), element.text())
                : XmlElement.ofChildren(element.name(), element.attributes(), children);
    }

    private static Set<String> names(String text) {
        return Set.of(text.split("\\s+", -1));
    }
}

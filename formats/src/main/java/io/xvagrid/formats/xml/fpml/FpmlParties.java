package io.xvagrid.formats.xml.fpml;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.JobDraft;
import io.xvagrid.formats.text.Words;
import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.Refusal;
import io.xvagrid.v1.Counterparty;
import io.xvagrid.v1.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The parties of an FpML document, and which of them we are. */
final class FpmlParties {
    private static final Set<String> SIDES =
            Set.of("payerPartyReference", "receiverPartyReference", "buyerPartyReference", "sellerPartyReference");

    private final Map<String, List<String>> namesByReference = new LinkedHashMap<>();
    private final String us;

    FpmlParties(Element root, JobDraft draft) {
        root.selfAndDescendants()
                .filter(element -> element.name().equals("party"))
                .forEach(party -> {
                    var names = new ArrayList<String>();
                    party.all("partyId").forEach(id -> names.add(id.text()));
                    party.all("partyName").forEach(name -> names.add(name.text()));
                    names.add(party.attribute("id"));
                    namesByReference.put(party.attribute("id"), names);
                });
        Set<String> counterparties = draft.job().getCounterpartiesList().stream()
                .map(Counterparty::getId)
                .collect(Collectors.toSet());
        // Of a party's several names, the one that the job knows comes first.
        namesByReference
                .values()
                .forEach(names -> names.sort(Comparator.comparing(name -> !counterparties.contains(name))));
        String given = draft.options().party();
        List<String> candidates = namesByReference.entrySet().stream()
                .filter(party -> given == null
                        ? !counterparties.contains(party.getValue().get(0))
                        : party.getValue().contains(given))
                .map(Map.Entry::getKey)
                .toList();
        if (candidates.size() != 1) {
            String all = namesByReference.values().stream()
                    .map(names -> Words.quote(names.get(0)))
                    .collect(Collectors.joining(", "));
            throw new InvalidInputException(
                    root.place(),
                    namesByReference.isEmpty()
                            ? "the document has no <party>"
                            : (given == null
                                            ? "nothing says which party we are"
                                            : Words.quote(given) + " does not name one party")
                                    + "; give --party with one of " + all);
        }
        us = candidates.get(0);
    }

    /** Whether this reference, such as a payerPartyReference, is to us. */
    boolean isUs(Element reference) {
        return reference.attribute("href").equals(us);
    }

    /** Our side of what has a buyer and a seller. */
    Position position(Element source) {
        source.ignore("sellerPartyReference");
        return isUs(source.child("buyerPartyReference")) ? Position.POSITION_LONG : Position.POSITION_SHORT;
    }

    /** The references to the parties that pay, receive, buy or sell within an element. */
    static Set<String> involved(Element part) {
        return part.selfAndDescendants()
                .filter(element -> SIDES.contains(element.name()))
                .map(reference -> reference.attribute("href"))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The name of the one other party that pays, receives, buys or sells in this product. */
    String counterparty(Element product) {
        Set<String> involved = involved(product);
        List<String> names = involved.remove(us) && involved.size() == 1
                ? namesByReference.get(involved.iterator().next())
                : null;
        if (names == null) {
            throw Refusal.unsupported(product, "is not between us and exactly one other <party>");
        }
        return names.get(0);
    }
}

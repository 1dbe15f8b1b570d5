package io.xvagrid.formats.xml.fpml;

import io.xvagrid.formats.xml.Element;
import io.xvagrid.formats.xml.ImportedTrade;
import io.xvagrid.v1.Cashflow;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Premium;
import java.util.List;
import java.util.Optional;

/** Reads FpML's fees, premiums and other single payments. */
record FpmlPayments(FpmlParties parties, StrataFpml strata) {
    /** Positive if we receive it. */
    Cashflow read(Element payment) {
        payment.ignore("receiverPartyReference", "payerAccountReference", "receiverAccountReference", "paymentType");
        payment.ignore("settlementInformation", "discountFactor", "presentValueAmount", "quote", "premiumType");
        Money.Builder amount = money(payment.child("paymentAmount"));
        return ImportedTrade.payment(
                strata.dates(payment.child("paymentDate")).get(0),
                amount.getCurrency(),
                (parties.isUs(payment.child("payerPartyReference")) ? -1 : 1) * amount.getAmount());
    }

    /** An option's first premium, as its holder pays it; any others become payments. */
    Optional<Premium> premium(Element option, Position position, ImportedTrade trade) {
        List<Cashflow> premiums = option.all("premium").stream().map(this::read).toList();
        premiums.stream().skip(1).forEach(trade::pay);
        return premiums.stream()
                .findFirst()
                .map(first -> Premium.newBuilder()
                        .setDate(first.getDate())
                        .setCurrency(first.getCurrency())
                        .setAmount((position == Position.POSITION_LONG ? -1 : 1) * first.getAmount())
                        .build());
    }

    static Money.Builder money(Element amount) {
        return Money.newBuilder()
                .setCurrency(amount.child("currency").text())
                .setAmount(amount.child("amount").number());
    }
}

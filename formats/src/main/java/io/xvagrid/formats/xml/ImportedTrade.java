package io.xvagrid.formats.xml;

import io.xvagrid.formats.Place;
import io.xvagrid.v1.Cashflow;
import io.xvagrid.v1.Cashflows;
import io.xvagrid.v1.Fixing;
import io.xvagrid.v1.JobOrBuilder;
import io.xvagrid.v1.Position;
import io.xvagrid.v1.Premium;
import io.xvagrid.v1.Trade;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one trade of a file gives a job. None of it is added until the whole trade has been read. */
public final class ImportedTrade {
    private final JobOrBuilder job;
    private final Trade.Builder product = Trade.newBuilder();
    private final Cashflows.Builder payments = Cashflows.newBuilder();
    private final List<Fixing> fixings = new ArrayList<>();
    private final Map<String, Place> warnings = new LinkedHashMap<>();
    private String nettingSet = "";
    private String counterparty = "";

    ImportedTrade(JobOrBuilder job) {
        this.job = job;
    }

    /** As far as it has been read; empty in a conversion. */
    public JobOrBuilder job() {
        return job;
    }

    public Trade.Builder product() {
        return product;
    }

    public void join(String set, String otherParty) {
        nettingSet = set;
        counterparty = otherParty;
    }

    public static Cashflow payment(LocalDate date, String currency, double received) {
        return Cashflow.newBuilder()
                .setDate(date.toString())
                .setCurrency(currency)
                .setAmount(received)
                .build();
    }

    /** Adds a known amount that the product has no field for, such as a fee. */
    public void pay(Cashflow payment) {
        payments.addFlows(payment);
    }

    /** The same, for what the long side pays. */
    public void pay(Premium premium, Position position) {
        pay(payment(
                LocalDate.parse(premium.getDate()),
                premium.getCurrency(),
                position == Position.POSITION_LONG ? -premium.getAmount() : premium.getAmount()));
    }

    /** Adds a fixing to the job's market. */
    public void publish(String index, LocalDate date, double rate) {
        fixings.add(Fixing.newBuilder()
                .setIndex(index)
                .setDate(date.toString())
                .setValue(rate)
                .build());
    }

    /** The message continues a sentence that starts with the element's name. */
    public void warn(Element source, String message) {
        warnings.putIfAbsent("<" + source.name() + "> " + message, source.place());
    }

    /** The product under the trade's id, and any payments beside it under an id of their own. */
    List<Trade> trades(String id) {
        var trades = new ArrayList<Trade>();
        if (product.getProductCase() != Trade.ProductCase.PRODUCT_NOT_SET) {
            trades.add(product.setId(id).setNettingSet(nettingSet).build());
        }
        if (payments.getFlowsCount() > 0 || trades.isEmpty()) {
            trades.add(Trade.newBuilder()
                    .setId(trades.isEmpty() ? id : id + "/payments")
                    .setNettingSet(nettingSet)
                    .setCashflows(payments)
                    .build());
        }
        return trades;
    }

    String nettingSet() {
        return nettingSet;
    }

    String counterparty() {
        return counterparty;
    }

    List<Fixing> fixings() {
        return fixings;
    }

    Map<String, Place> warnings() {
        return warnings;
    }
}

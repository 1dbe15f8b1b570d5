package io.xvagrid.formats.csv;

import static io.xvagrid.formats.csv.TradeColumns.BUY_AMOUNT;
import static io.xvagrid.formats.csv.TradeColumns.BUY_CURRENCY;
import static io.xvagrid.formats.csv.TradeColumns.CURRENCY;
import static io.xvagrid.formats.csv.TradeColumns.END;
import static io.xvagrid.formats.csv.TradeColumns.EXERCISE_DATE;
import static io.xvagrid.formats.csv.TradeColumns.EXERCISE_STYLE;
import static io.xvagrid.formats.csv.TradeColumns.FIXING_DATE;
import static io.xvagrid.formats.csv.TradeColumns.NOTIONAL;
import static io.xvagrid.formats.csv.TradeColumns.OPTION_TYPE;
import static io.xvagrid.formats.csv.TradeColumns.PAIR;
import static io.xvagrid.formats.csv.TradeColumns.POSITION;
import static io.xvagrid.formats.csv.TradeColumns.RATE;
import static io.xvagrid.formats.csv.TradeColumns.SELL_AMOUNT;
import static io.xvagrid.formats.csv.TradeColumns.SELL_CURRENCY;
import static io.xvagrid.formats.csv.TradeColumns.SETTLEMENT;
import static io.xvagrid.formats.csv.TradeColumns.SETTLEMENT_CURRENCY;
import static io.xvagrid.formats.csv.TradeColumns.START;

import io.xvagrid.formats.table.Column;
import io.xvagrid.formats.table.Row;
import io.xvagrid.formats.text.MarketWords;
import io.xvagrid.formats.text.Words;
import io.xvagrid.v1.FxForward;
import io.xvagrid.v1.FxOption;
import io.xvagrid.v1.FxSettlement;
import io.xvagrid.v1.Money;
import io.xvagrid.v1.Position;
import java.util.List;
import java.util.Optional;

/** Reads the rows of FX forwards and options, which give two amounts, or a pair with a notional and a rate. */
final class FxRows {
    /** What is bought, and what is sold for it. */
    private record Exchange(Money.Builder bought, Money.Builder sold) {
        Exchange reversedIf(boolean reverse) {
            return reverse ? new Exchange(sold, bought) : this;
        }
    }

    private FxRows() {}

    static FxForward.Builder forward(Row row, boolean nonDeliverable) {
        String type = nonDeliverable ? "ndf" : "fxForward";
        TradeColumns.unused(row, type, EXERCISE_DATE, OPTION_TYPE);
        TradeSide side = TradeSide.of(row);
        boolean sells = side.ofFx(type) == Position.POSITION_SHORT;
        if (byAmounts(row) && sells) {
            row.error(POSITION, "a forward's buyCurrency and sellCurrency say which way it goes; leave this empty");
        } else if (!byAmounts(row) && side.position().isEmpty()) {
            row.error(POSITION, "a forward on a pair needs buy or sell in this column");
        }
        if (nonDeliverable || Words.key(row.cell(SETTLEMENT)).equals("cash")) {
            row.require(FIXING_DATE, "non-deliverable forward");
        }
        // A heading such as Value Date gives the start of a swap, and the only date of a forward.
        Column date = row.has(START) && !row.has(END) && !row.isUnderOwnName(START) ? START : END;
        row.require(date, type);
        Exchange exchange = exchange(row, type).reversedIf(sells);
        return FxForward.newBuilder()
                .setDate(row.time(date))
                .setReceive(exchange.bought())
                .setPay(exchange.sold())
                .setFixingDate(row.time(FIXING_DATE))
                .setSettlementCurrency(row.code(SETTLEMENT_CURRENCY));
    }

    static FxOption.Builder option(Row row) {
        String type = "fxOption";
        TradeColumns.unused(row, type, FIXING_DATE);
        row.require(EXERCISE_DATE, type);
        if (row.has(EXERCISE_STYLE)
                && !row.meaning(EXERCISE_STYLE, "words.ExerciseStyle").equals(Optional.of("european"))) {
            row.error(
                    EXERCISE_STYLE,
                    Words.quote(row.cell(EXERCISE_STYLE)) + " cannot be valued; an FX option is european");
        }
        if (!byAmounts(row)) {
            row.require(OPTION_TYPE, "bought or sold option on a pair");
        }
        boolean put = row.meaning(OPTION_TYPE, "words.callPut")
                .or(() -> row.word(OPTION_TYPE, List.of("call", "put")))
                .equals(Optional.of("put"));
        if (put && byAmounts(row)) {
            row.error(
                    OPTION_TYPE,
                    "buyCurrency is what the holder may buy, so a put could mean either way; leave this empty");
        }
        Exchange exchange = exchange(row, type).reversedIf(put);
        Column date = row.has(END) ? END : row.has(START) && !row.isUnderOwnName(START) ? START : EXERCISE_DATE;
        FxOption.Builder option = FxOption.newBuilder()
                .setPosition(TradeSide.of(row).ofFx(type))
                .setExpiry(row.time(EXERCISE_DATE))
                .setDate(row.time(date))
                .setReceive(exchange.bought())
                .setPay(exchange.sold())
                .setSettlementCurrency(row.code(SETTLEMENT_CURRENCY));
        row.choice(SETTLEMENT, FxSettlement.getDescriptor(), option::setSettlementValue);
        return option;
    }

    private static boolean byAmounts(Row row) {
        return row.has(BUY_AMOUNT) || row.has(SELL_AMOUNT) || !row.has(PAIR);
    }

    /** On a pair, it buys the first currency. */
    private static Exchange exchange(Row row, String type) {
        if (byAmounts(row)) {
            return new Exchange(
                    money(row, type, BUY_CURRENCY, BUY_AMOUNT), money(row, type, SELL_CURRENCY, SELL_AMOUNT));
        }
        String pair = MarketWords.pair(row.code(PAIR));
        if (!pair.matches("[A-Z]{3}/[A-Z]{3}")) {
            row.error(PAIR, Words.quote(row.cell(PAIR)) + " is not a pair such as EUR/USD");
            return new Exchange(Money.newBuilder(), Money.newBuilder());
        }
        Money.Builder first = Money.newBuilder().setCurrency(pair.substring(0, 3));
        Money.Builder second = Money.newBuilder().setCurrency(pair.substring(4));
        boolean inSecond = row.code(CURRENCY).equals(second.getCurrency());
        Money.Builder dealt = inSecond ? second : first;
        if (row.has(CURRENCY) && !row.code(CURRENCY).equals(dealt.getCurrency())) {
            row.error(CURRENCY, Words.quote(row.cell(CURRENCY)) + " is not in the pair " + pair);
        } else if (inSecond) {
            row.table()
                    .warnOnce(
                            row.place(),
                            CURRENCY.name(),
                            "a notional in a pair's second currency leaves buy, sell, call and put referring to its first");
        }
        row.amount(NOTIONAL, dealt.getCurrency(), dealt::setAmount);
        row.number(
                RATE,
                rate -> (inSecond ? first : second)
                        .setAmount(inSecond ? dealt.getAmount() / rate : dealt.getAmount() * rate));
        return new Exchange(first, second);
    }

    private static Money.Builder money(Row row, String type, Column currency, Column amount) {
        row.require(currency, type);
        row.require(amount, type);
        Money.Builder money = Money.newBuilder().setCurrency(row.code(currency));
        row.amount(amount, money.getCurrency(), money::setAmount);
        return money;
    }
}

package io.xvagrid.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FxAndQuoteCsvTest {
    private static final String EXCHANGE =
            "date: 2027-06-30, receive: {currency: USD, amount: 125}, pay: {currency: EUR, amount: 100}";

    private Drafts files;

    @BeforeEach
    void setUp(@TempDir Path directory) {
        files = new Drafts(directory);
    }

    private void assertReads(String job, String list, String table, String yaml) {
        JobDraft draft = files.jobWith(job, list, table);
        assertThat(files.errors(draft)).isEmpty();
        assertThat(draft.job().build()).isEqualTo(files.job(yaml).job().build());
    }

    @Test
    void fxTradesByTheirAmountsNeedNoColumnsOfSwaps() {
        assertReads("", "tradeFiles", """
                id,nettingSet,type,end,buyCurrency,buyAmount,sellCurrency,sellAmount,fixingDate,settlementCurrency,exerciseDate,settlement
                A,N,fxForward,2027-06-30,USD,125,EUR,100,,,,
                B,N,NDF,2027-06-30,USD,125,EUR,100,2027-06-28,EUR,,
                C,N,FX Option,2027-06-30,USD,125,EUR,100,,,2027-06-28,cash
                """, """
                trades:
                  - {id: A, nettingSet: N, fxForward: {%1$s}}
                  - {id: B, nettingSet: N, fxForward: {%1$s, fixingDate: 2027-06-28, settlementCurrency: EUR}}
                  - {id: C, nettingSet: N, fxOption: {%1$s, expiry: 2027-06-28, settlement: cash}}
                """.formatted(EXCHANGE));
    }

    @Test
    void onAPairTheFirstCurrencyIsBoughtOrSold() {
        assertReads("", "tradeFiles", """
                Trade ID;Netting Set;Product;Ccy Pair;Buy/Sell;Call/Put;Notional;Ccy;Strike;Value Date;Expiry;Premium;Premium Ccy;Premium Date
                A;N;FX Forward;EURUSD;Sell;;100;EUR;1,25;2027-06-30;;;;
                B;N;FX Option;EUR/USD;Sell;P;125;USD;1,25;2027-06-30;2027-06-28;3;EUR;2026-07-02
                """, """
                trades:
                  - {id: A, nettingSet: N, fxForward: {%1$s}}
                  - {id: B, nettingSet: N, fxOption: {%1$s, position: short, expiry: 2027-06-28,
                     premium: {date: 2026-07-02, amount: 3, currency: EUR}}}
                """.formatted(EXCHANGE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fxForward,EURUSD,,, | needs buy or sell
            ndf,EURUSD,buy,, | fixingDate: a non-deliverable forward needs
            fxOption,EURUSD,buy,,2027-06-28 | optionType: a bought or sold option on a pair needs
            fxOption,EURO,buy,call,2027-06-28 | is not a pair
            """)
    void nothingThatDecidesADirectionIsAssumed(String cells, String message) {
        String header = "id,nettingSet,notional,rate,end,type,pair,position,optionType,exerciseDate\n";
        assertThat(files.errors(files.trades(header + "A,N,1m,1.1,2027-06-30," + cells)))
                .singleElement()
                .asString()
                .contains(message);
    }

    @Test
    void everyKindOfQuote() {
        assertReads("market: {curves: [{name: C}]}", "quoteFiles", """
                curve,type,start,tenor,end,value,convexity,index,against,spreadOn,pair,points
                C,future,2026-09-16,3M,,97.85,0.4bp,,,,,
                C,ois,2026-07-29,,2026-09-16,1.93%,,,,,,
                C,basisSwap,,5Y,,7bp,,,Euribor 6M,,,
                C,fxForward,,6M,,,,,,,EURUSD,0.0092
                C,XCCY,,5Y,,-12bp,,SOFR,ESTR,ESTR,,
                """, """
                market: {curves: [{name: C, quotes: [
                  {type: future, start: 2026-09-16, tenor: 3M, price: 97.85, convexity: 0.4bp},
                  {type: ois, start: 2026-07-29, end: 2026-09-16, value: 1.93%},
                  {type: basisSwap, tenor: 5Y, against: EUR-EURIBOR-6M, value: 7bp},
                  {type: fxForward, tenor: 6M, pair: EUR/USD, points: 0.0092},
                  {type: crossCurrencyBasis, tenor: 5Y, index: USD-SOFR, against: EUR-ESTR, spreadOn: EUR-ESTR, value: -12bp}]}]}
                """);
        assertReads(
                "market: {curves: [{name: C}]}",
                "quoteFiles",
                "curve,type,start,tenor,price\nC,future,2026-09-16,3M,97.85",
                "market: {curves: [{name: C, quotes: [{type: future, start: 2026-09-16, tenor: 3M, price: 97.85}]}]}");
    }

    @Test
    void fxVolatilitiesAndFixings() {
        assertReads(
                "",
                "volatilityFiles",
                "pair,expiry,value\nEURUSD,1Y,7.5%\nEUR/USD,5Y,8.4%",
                "market: {fxVols: [{pair: EUR/USD, quotes: [{expiry: 1Y, value: 7.5%}, {expiry: 5Y, value: 8.4%}]}]}");
        assertReads(
                "", "fixingFiles", "index,date,value\nEUR/USD,2026-06-26,1.1\nEUR-EURIBOR-6M/10Y,2026-06-26,2.6%", """
                market: {fxFixings: [{pair: EUR/USD, date: 2026-06-26, value: 1.1}],
                  fixings: [{index: EUR-EURIBOR-6M/10Y, date: 2026-06-26, value: 2.6%}]}""");
    }
}

package io.xvagrid.engine.resolve;

import static io.xvagrid.engine.resolve.JobText.TODAY;
import static io.xvagrid.engine.resolve.JobText.errors;
import static io.xvagrid.engine.resolve.JobText.job;
import static io.xvagrid.engine.resolve.JobText.only;
import static io.xvagrid.engine.resolve.JobText.standard;
import static io.xvagrid.engine.resolve.JobText.trade;
import static org.assertj.core.api.Assertions.assertThat;

import com.opengamma.strata.basics.date.HolidayCalendar;
import io.xvagrid.engine.resolve.calendar.Calendars;
import io.xvagrid.engine.resolve.check.FieldPath;
import io.xvagrid.engine.resolve.check.Problems;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarsTest {
    private static final FieldPath ROOT = new Problems().root();

    /** The number of weekday holidays from 2010 to 2099 in QuantLib 1.44, and the sum of their days since 1970. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            USNY, 916, 28588863
            NYFD, 916, 28588863
            NYSE, 879, 27385638
            USGS, 1045, 32589368
            CATO, 1069, 33375356
            DKCO, 937, 28965389
            NOOS, 831, 25827463
            JPTO, 1479, 45959926
            EUTA, 436, 13557689
            GBLO, 725, 22438439
            CHZU, 744, 23117641
            SEST, 875, 27212498
            BRBD, 926, 28857633
            CZPR, 880, 27459875
            MXMC, 844, 26206628
            NZWE, 1016, 31346896
            NZAU, 1016, 31347526
            """)
    void holidaysAreQuantLibs(String name, int count, long sum) {
        HolidayCalendar calendar = new Calendars(ROOT, List.of()).resolve(ROOT, name);
        List<LocalDate> holidays = calendar.holidays(LocalDate.of(2010, 1, 1), LocalDate.of(2100, 1, 1))
                .filter(date -> date.getDayOfWeek().getValue() <= 5)
                .toList();

        assertThat(holidays).hasSize(count);
        assertThat(holidays.stream().mapToLong(LocalDate::toEpochDay).sum()).isEqualTo(sum);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            name: 'target' holidays: '2021-03-15'          | EUTA      | 2021-03-15 | 2021-03-16
            name: 'EUTA' holidays: '2021-03-15'            | GBLO+EUTA | 2021-03-15 | 2021-03-16
            name: 'EUTA' holidays: '2021-03-15'            | EUTA      | 2021-04-02 | 2021-04-06
            name: 'EUTA' business_days: '2021-04-05'       | TARGET    | 2021-04-02 | 2021-04-05
            name: 'NEW' business_days: '2021-03-14'        | new       | 2021-03-13 | 2021-03-14
            name: 'NEW' weekend: [WEEKDAY_FRIDAY, WEEKDAY_SATURDAY] | NEW | 2021-03-12 | 2021-03-14
            name: 'NEW'                                    | ZAJO      | 2027-12-27 | 2027-12-28
            """)
    void aJobDefinesOrAmendsACalendar(String calendar, String name, LocalDate date, LocalDate next) {
        Calendars calendars =
                new Calendars(ROOT, job("calendars {" + calendar + "}").getCalendarsList());
        assertThat(calendars.resolve(ROOT, name).nextOrSame(date)).isEqualTo(next);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            name: 'A+B'                                                  | cannot name a calendar
            name: 'A' holidays: '1Y'                                     | holidays[0]: '1Y' is not a date
            name: 'A' holidays: '2021-03-15' business_days: '2021-03-15' | is also among the holidays
            name: 'EUTA' weekend: WEEKDAY_FRIDAY                         | which is built in
            name: 'A' weekend: [1, 2, 3, 4, 5, 6, 7]                     | is not a weekend
            name: 'A' } calendars { name: 'a'                            | is a duplicate
            """)
    void aWrongCalendarIsNamed(String calendar, String error) {
        assertThat(errors(standard("calendars {" + calendar + "}")))
                .singleElement()
                .asString()
                .contains(error);
    }

    @ParameterizedTest
    @CsvSource({"SGD-SORA, SGSI", "SGD-SOR-6M, SGSI", "HKD-HIBOR-3M, HKHK", "TRY-TLREF, TRIS", "SAR-SAIBOR-3M, SARI"})
    void anIndexIsRefusedUntilItsCalendarIsDefined(String index, String calendar) {
        String fixing = "market { fixings { index: '" + index + "' date: '2020-02-18' value: 0.01 } }";

        assertThat(errors(standard(fixing)))
                .singleElement()
                .asString()
                .contains(index + " needs the holiday calendar " + calendar);
        assertThat(errors(standard(fixing, "calendars { name: '" + calendar + "' }")))
                .isEmpty();
    }

    @Test
    void anAmendmentReachesTheIndicesOfThatCalendar() {
        String leg = trade(
                "T",
                "swap { start: '2020-08-17' end: '6M' notional: 1 legs { side: SIDE_PAY index: 'EUR-EURIBOR-6M' } }");
        ResolvedJob job = JobResolver.resolve(standard(leg, "calendars { name: 'EUTA' holidays: '2021-02-17' }"));
        assertThat(TODAY.plusDays(only(job).lastPayDay())).isEqualTo("2021-02-18");
    }
}

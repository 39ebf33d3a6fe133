package dev.loopdesk.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DateParserTest {

    private final DateParser parser = new DateParser(ZoneId.of("Europe/Berlin"), Plan.DateOrder.DAY_FIRST);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-04 14:05",
                "2024-03-04T13:05:00Z",
                "2024-03-04 08:05:00 -0500",
                "2024/3/4 14:05:00.000",
                "04.03.2024 14:05",
                "4/3/24 2:05 pm",
                "04-Mar-24 14:05",
                "Mon, 4 Mar 2024 13:05:00 GMT",
                "March 4, 2024 at 2:05 PM",
                "45355,586805556",
                "1709557500",
                "２０２４年３月４日 14:05",
                "04/Mär/24 2:05 PM",
                "04/mars/24 14:05",
                "04/mar./24 2:05 p. m.",
                "4. März 2024 14:05",
                "04/3月/24 午後2:05"
            })
    void oneMomentInManySpellings(String cell) {
        assertThat(parser.read("Created", cell)).contains(Instant.parse("2024-03-04T13:05:00Z"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1900-01-01 00:00:00", "30.12.1899", "1/0/1900 0:00", "0000-00-00 00:00:00", "0"})
    void whatStandsForNoDate(String cell) {
        assertThat(parser.read("Solved at", cell)).isEmpty();
    }
}

package dev.loopdesk.sla;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;

class HolidayFileTest {

    private static final LocalDate TODAY = LocalDate.of(2026, 12, 1);

    private static String sample(String name) throws IOException {
        return new ClassPathResource("calendars/" + name).getContentAsString(UTF_8);
    }

    @Test
    void readsGooglesShapeHoweverTheFileWasSaved() throws IOException {
        String file = sample("google.ics");

        Stream.of(
                        file.getBytes(UTF_8),
                        ("\uFEFF" + file.replace("\r", "")).getBytes(UTF_8),
                        ("\uFEFF" + file).getBytes(StandardCharsets.UTF_16LE),
                        file.getBytes(StandardCharsets.ISO_8859_1))
                .forEach(saved -> assertThat(HolidayFile.read(saved, TODAY).daysOff())
                        .containsExactly(
                                "--12-25 Christmas, both days", "--12-26 Christmas, both days", "2027-03-26 Fête"));
    }

    @Test
    void readsOutlooksRepeatsAndItsMidnightEvents() throws IOException {
        assertThat(HolidayFile.read(sample("outlook.ics").getBytes(UTF_8), TODAY)
                        .daysOff())
                .containsExactly(
                        "2026-11-26 Thanksgiving",
                        "2027-11-25 Thanksgiving",
                        "--07-04 Fourth",
                        "2027-02-11 Foundation");
    }

    @Test
    void refusesAnotherKindOfFileAndADailyRepeat() throws IOException {
        byte[] daily = sample("google.ics").replace("YEARLY", "DAILY").getBytes(UTF_8);

        assertThatThrownBy(() -> HolidayFile.read("date,name".getBytes(UTF_8), TODAY))
                .hasMessageContaining("no .ics file");
        assertThatThrownBy(() -> HolidayFile.read(daily, TODAY)).hasMessageContaining("more than 3,000");
    }

    @Test
    void anEmptyRuleIsOneDayAndFurtherDatesCount() throws IOException {
        assertThat(HolidayFile.read(sample("empty-rrule.ics").getBytes(UTF_8), TODAY)
                        .daysOff())
                .containsExactly("2026-04-06 Easter Monday");
        assertThat(HolidayFile.read(sample("rdate.ics").getBytes(UTF_8), TODAY).daysOff())
                .containsExactly("2026-04-03 Good Friday", "2027-03-26 Good Friday", "2028-04-14 Good Friday");
    }

    @Test
    void observancesAreNoDaysOffAndWhatIsLeftOutIsNamed() throws IOException {
        HolidayPreview read = HolidayFile.read(
                sample("observances.ics")
                        .replace("DTSTART;VALUE=DATE:20270129", "DTSTART:20270129T100000Z")
                        .getBytes(UTF_8),
                TODAY);

        assertThat(read.daysOff()).containsExactly("2027-05-31 Memorial Day");
        assertThat(read.allButDaysOff())
                .containsExactly(
                        "Tax Day: an observance, and no day off", "Kansas Day (Kansas): it lasts only part of a day");
    }
}

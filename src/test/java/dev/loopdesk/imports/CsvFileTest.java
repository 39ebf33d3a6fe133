package dev.loopdesk.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ByteArrayResource;

class CsvFileTest {

    private static final String CLEAN = "Subject,Email\n\"Café, crème\",a@example.test\nGrüße,b@example.test\n";

    static Stream<Named<byte[]>> asSpreadsheetsSaveIt() {
        return Stream.of(
                Named.of("with a BOM and CRLF", ("\uFEFF" + CLEAN.replace("\n", "\r\n")).getBytes(UTF_8)),
                Named.of("UTF-16 with tabs", CLEAN.replaceAll(",(?! )", "\t").getBytes(StandardCharsets.UTF_16)),
                Named.of("UTF-16 without a BOM", CLEAN.getBytes(StandardCharsets.UTF_16LE)),
                Named.of(
                        "Windows with semicolons",
                        ("sep=;\n" + CLEAN.replaceAll(",(?! )", ";")).getBytes(Charset.forName("windows-1252"))),
                Named.of(
                        "a title, empty rows and spaces",
                        ("Tickets,\n,\n" + CLEAN.replace("\n", "\n\n").replace(",b", " , b")).getBytes(UTF_8)),
                Named.of(
                        "two exports joined",
                        CLEAN.replace("Grüße", "Subject,Email\nGrüße").getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("asSpreadsheetsSaveIt")
    void readsTheSame(byte[] file) throws IOException {
        Layout layout = survey(file);
        assertThat(layout.headers()).containsExactly("Subject", "Email");
        assertThat(layout.sample())
                .containsExactly(List.of("Café, crème", "a@example.test"), List.of("Grüße", "b@example.test"));
    }

    @Test
    void aCodePageIsFoundFarIntoTheFile() throws IOException {
        String file = "Subject,Email\n" + "Plain,a@example.test\n".repeat(5000)
                + "Не работает выгрузка счетов за прошлый месяц,b@example.test\n";
        assertThat(survey(file.getBytes(Charset.forName("windows-1251"))).encoding())
                .isEqualTo("windows-1251");
    }

    @Test
    void aStrayByteSpoilsOnlyItself() throws IOException {
        byte[] file = (CLEAN + "?").getBytes(UTF_8);
        file[file.length - 1] = (byte) 0xE9;
        assertThat(survey(file).sample().get(1)).contains("Grüße");
    }

    @Test
    void aBrokenFileIsRefusedWithItsCause() {
        assertThatThrownBy(() -> survey((CLEAN + "\"Open,c@example.test\n").getBytes(UTF_8)))
                .hasMessageContaining("Row 4 has a quotation mark");
        assertThatThrownBy(() -> survey((CLEAN + "x".repeat(1_100_000)).getBytes(UTF_8)))
                .hasMessageContaining("Row 4");
        assertThatThrownBy(() -> survey(new byte[] {'P', 'K', 3, 4})).hasMessageContaining("Save the sheet as CSV");
        assertThatThrownBy(() -> survey(new byte[0])).hasMessageContaining("no header");
    }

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
                "２０２４年３月４日 14:05"
            })
    void oneMomentInManySpellings(String cell) {
        assertThat(new DateParser(ZoneId.of("Europe/Berlin"), Plan.DateOrder.DAY_FIRST).read("Created", cell))
                .isEqualTo("2024-03-04T13:05:00Z");
    }

    private static Layout survey(byte[] file) throws IOException {
        return CsvFile.survey(new ByteArrayResource(file), null);
    }
}

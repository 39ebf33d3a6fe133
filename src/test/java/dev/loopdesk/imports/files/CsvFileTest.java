package dev.loopdesk.imports.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.loopdesk.imports.Layout;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.ClassPathResource;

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
        assertThatThrownBy(() -> survey("Subject,Email\n\"Open,c@example.test\n".getBytes(UTF_8)))
                .hasMessageContaining("Row 2 has a quotation mark");
        assertThatThrownBy(() -> survey(new byte[0])).hasMessageContaining("no header");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1250,Nie działa płatność",
        "windows-1250,Tiskárna nepřijímá účty",
        "windows-1254,Yazıcı çalışmıyor",
        "windows-1252,Größe für Øystein à Noël",
        "windows-1252,Já não há solução",
        "windows-1252,3 m³ für 5 £"
    })
    void aLatinCodePageIsKnownByItsAlphabet(String codePage, String subject) throws IOException {
        assertThat(survey(("Subject\n" + subject).getBytes(codePage)).sample()).containsExactly(List.of(subject));
    }

    @Test
    void aPolishExportIsReadAsPolish() throws IOException {
        assertThat(CsvFile.survey(new ClassPathResource("exports/windows-1250.csv"), null, null)
                        .sample()
                        .get(0))
                .startsWith("Drukarka nie działa");
    }

    @Test
    void aFileThatBreaksOffKeepsTheRowsBefore() throws IOException {
        for (String rest : List.of("\"Open,c@example.test\n", "Cut he", "x".repeat(5_100_000))) {
            assertThat(survey((CLEAN + rest).getBytes(UTF_8)).cutRow()).isEqualTo(4);
        }
        assertThat(survey((CLEAN + "Typed by hand\n").getBytes(UTF_8)).cutRow()).isNull();
    }

    @Test
    void zammadsFooterNamesTheZoneAndIsNoRow() throws IOException {
        Layout layout = survey("Tickets\n\n#,Title,State\n1,Printer,open\n\nTimezone: Europe/Berlin\n".getBytes(UTF_8));

        assertThat(List.of(layout.timezone(), layout.rows(), layout.headerRow()))
                .containsExactly("Europe/Berlin", 1, 3L);
    }

    private static Layout survey(byte[] file) throws IOException {
        return CsvFile.survey(new ByteArrayResource(file), null, null);
    }
}

package dev.loopdesk.imports.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.loopdesk.imports.Layout;
import dev.loopdesk.support.SampleFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.FileSystemResource;

class ExportFileTest {

    private static final String CSV = "Id,Subject,Created\n7,Café,2024-03-04 14:05:00\n";

    static Stream<Named<byte[]>> oneTable() throws IOException {
        var gzip = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(gzip)) {
            out.write(CSV.getBytes(UTF_8));
        }
        return Stream.of(
                Named.of("zipped on a Mac", SampleFiles.zip("__MACOSX/._a.csv", CSV + CSV, "a.csv", CSV)),
                Named.of("gzip", gzip.toByteArray()),
                Named.of("xlsx", xlsx(0, 45355)),
                Named.of("xlsx that counts from 1904", xlsx(1, 43893)),
                Named.of("xls", xls()),
                Named.of("Excel 2003 XML", """
                    <?xml version="1.0"?><ss:Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><ss:Worksheet ss:Name="A">
                    <ss:Table><ss:Row><ss:Cell><ss:Data>Id</ss:Data></ss:Cell><ss:Cell>Subject</ss:Cell><ss:Cell>Created</ss:Cell></ss:Row>
                    <ss:Row ss:Index="3"><ss:Cell>7</ss:Cell><ss:Cell>Café<ss:Comment>No</ss:Comment></ss:Cell>
                    <ss:Cell ss:Index="3">2024-03-04 14:05:00</ss:Cell></ss:Row></ss:Table></ss:Worksheet></ss:Workbook>""".getBytes(UTF_8)),
                Named.of("OpenDocument", SampleFiles.zip("content.xml", """
                    <d xmlns:t="t"><t:table t:name="Chart"><t:table-row><t:table-cell>Sum</t:table-cell></t:table-row></t:table>
                    <t:table t:name="A"><t:table-row><t:table-cell><p>Id</p></t:table-cell><t:table-cell><p>Subject</p>
                    </t:table-cell><t:table-cell><p>Created</p></t:table-cell><t:table-cell t:number-columns-repeated="16000"/></t:table-row>
                    <t:table-row><t:table-cell t:value="7"><p>7,00</p></t:table-cell><t:table-cell><p>Café</p></t:table-cell>
                    <t:table-cell t:date-value="2024-03-04 14:05:00"><p>4/3</p></t:table-cell></t:table-row>
                    <t:table-row t:number-rows-repeated="1048570"><t:table-cell/></t:table-row></t:table></d>""")));
    }

    @ParameterizedTest
    @MethodSource("oneTable")
    void readsTheSame(byte[] file) throws IOException {
        try (ExportFile export = ExportFile.unpack(new ByteArrayResource(file))) {
            Layout layout = CsvFile.survey(new FileSystemResource(export.table().orElseThrow()), null, null);

            assertThat(layout.headers()).containsExactly("Id", "Subject", "Created");
            assertThat(layout.sample()).containsExactly(List.of("7", "Café", "2024-03-04 14:05:00"));
        }
    }

    @Test
    void aZipThatBreaksOffOrGrowsTooLargeKeepsWhatCameBefore() throws IOException {
        byte[] whole = SampleFiles.zip(
                "a.json",
                "{\"id\": 1}",
                "b.json",
                new Random(1).ints(5000).mapToObj(String::valueOf).collect(Collectors.joining()));

        assertThat(problemOf(Arrays.copyOf(whole, whole.length / 2))).contains("breaks off");
        assertThat(problemOf(SampleFiles.zip("a.json", "{\"id\": 1}", "b.json", " ".repeat(106_000_000))))
                .contains("at most 1 GB");
    }

    @Test
    void anotherKindOfFileIsNamed() {
        assertThatThrownBy(() -> problemOf("%PDF-1.7".getBytes(UTF_8))).hasMessageContaining("This is a PDF");
        assertThatThrownBy(() -> problemOf("<!DOCTYPE html><p>Sign in".getBytes(UTF_8)))
                .hasMessageContaining("a web page");
        assertThatThrownBy(() -> problemOf(SampleFiles.zip("[Content_Types].xml", "<a/>")))
                .hasMessageContaining("no workbook");
    }

    private static String problemOf(byte[] file) throws IOException {
        try (ExportFile export = ExportFile.unpack(new ByteArrayResource(file))) {
            assertThat(export.documents()).hasSize(1);
            return export.problem().orElseThrow();
        }
    }

    private static byte[] xlsx(int from1904, int day) {
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        return SampleFiles.zip(
                "[Content_Types].xml",
                """
                    <Types><Override PartName="/xl/workbook.xml" ContentType="KIND.sheet.main+xml"/>
                    <Override PartName="/xl/styles.xml" ContentType="KIND.styles+xml"/>
                    <Override PartName="/xl/sharedStrings.xml" ContentType="KIND.sharedStrings+xml"/></Types>""".replace("KIND", "application/vnd.openxmlformats-officedocument.spreadsheetml"),
                "xl/workbook.xml",
                "<workbook xmlns:r='%s'><workbookPr date1904='%d'/><sheets><sheet name='A' sheetId='1' r:id='a'/></sheets></workbook>"
                        .formatted(relations, from1904),
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/a.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>",
                "xl/sharedStrings.xml",
                "<sst><si><t>Id</t></si><si><t>Subject</t></si><si><t>Created</t></si><si><t>Café</t></si></sst>",
                "xl/worksheets/a.xml",
                """
                    <worksheet><sheetData><row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2" t="s"><v>1</v></c><c r="C2" t="s"><v>2</v></c></row>
                    <row r="3"><c r="A3"><v>7.0</v></c><c r="B3" t="s"><v>3</v></c><c r="C3" s="1"><v>%d.586805555555</v></c></row>
                    </sheetData></worksheet>""".formatted(day));
    }

    private static byte[] xls() throws IOException {
        try (var workbook = new HSSFWorkbook()) {
            var sheet = workbook.createSheet();
            var header = sheet.createRow(0);
            List.of("Id", "Subject", "Created").forEach(name -> header.createCell(header.getPhysicalNumberOfCells())
                    .setCellValue(name));
            var row = sheet.createRow(1);
            row.createCell(0).setCellValue(7);
            row.createCell(1).setCellValue("Café");
            row.createCell(2).setCellValue(LocalDateTime.of(2024, 3, 4, 14, 5));
            row.getCell(2).setCellStyle(workbook.createCellStyle());
            row.getCell(2).getCellStyle().setDataFormat((short) 22);
            var bytes = new ByteArrayOutputStream();
            workbook.write(bytes);
            return bytes.toByteArray();
        }
    }
}

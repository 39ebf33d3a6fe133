package dev.loopdesk.imports.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.springframework.core.io.FileSystemResource;

/** Reads the two workbook formats that are one XML document: OpenDocument, and Excel 2003's, which Freshdesk calls .xls. */
final class XmlWorkbook {

    private static final int MOST_REPEATED_ROWS = 1000;

    private final XMLStreamReader xml;
    private final BoundedText text;
    private final SheetWriter out;
    private long rowNumber;

    private XmlWorkbook(XMLStreamReader xml, BoundedText text, SheetWriter out) {
        this.xml = xml;
        this.text = text;
        this.out = out;
    }

    static void read(Path file, SheetWriter out) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        var source = new FileSystemResource(file);
        try (var text = new BoundedText(source, Encodings.of(source, null))) {
            new XmlWorkbook(factory.createXMLStreamReader(text), text, out).readSheets();
        } catch (XMLStreamException e) {
            out.breakOff();
        }
    }

    private void readSheets() throws XMLStreamException, IOException {

        while (xml.hasNext()) {
            xml.next();
            text.beginRecord();
            if (begins("Worksheet", "table")) {
                out.begin(attribute("Name").or(() -> attribute("name")).orElse(""));
                rowNumber = 0;
            } else if (begins("Row", "table-row")) {
                readRow();
            }
        }
    }

    private void readRow() throws XMLStreamException, IOException {
        rowNumber = number("Index", rowNumber + 1);
        long times = number("number-rows-repeated", 1);
        List<String> cells = new ArrayList<>();
        for (xml.next(); !ends("Row", "table-row"); xml.next()) {
            if (begins("Cell", "table-cell", "covered-table-cell")) {
                pad(cells, number("Index", 0) - 1, "");
                long repeated = number("number-columns-repeated", 1);
                long merged = number("MergeAcross", 0);
                pad(cells, cells.size() + repeated, readCell());
                pad(cells, cells.size() + merged, "");
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        for (int again = 0; again < Math.min(times, MOST_REPEATED_ROWS); again++) {
            out.write(rowNumber + again, cells);
        }
        rowNumber += times - 1;
    }

    /** The value of a date or a number counts, and not the way it is shown. */
    private String readCell() throws XMLStreamException {
        Optional<String> value = attribute("date-value").or(() -> attribute("value"));
        var shown = new StringBuilder();
        int inRemark = 0;
        for (xml.next(); !ends("Cell", "table-cell", "covered-table-cell"); xml.next()) {
            inRemark += begins("Comment", "annotation") ? 1 : ends("Comment", "annotation") ? -1 : 0;
            if (inRemark == 0) {
                shown.append(
                        xml.isCharacters()
                                ? xml.getText()
                                : begins("s", "tab") ? " " : ends("p", "line-break") ? "\n" : "");
            }
        }
        return value.orElse(shown.toString().strip());
    }

    private static void pad(List<String> cells, long size, String cell) {
        while (cells.size() < Math.min(size, CsvFile.MOST_COLUMNS + 1)) {
            cells.add(cell);
        }
    }

    private boolean begins(String... names) {
        return xml.isStartElement() && List.of(names).contains(xml.getLocalName());
    }

    private boolean ends(String... names) {
        return xml.isEndElement() && List.of(names).contains(xml.getLocalName());
    }

    private Optional<String> attribute(String name) {
        return Optional.ofNullable(xml.getAttributeValue(null, name));
    }

    private long number(String name, long otherwise) {
        return attribute(name)
                .filter(digits -> digits.matches("\\d{1,9}"))
                .map(Long::parseLong)
                .orElse(otherwise);
    }
}

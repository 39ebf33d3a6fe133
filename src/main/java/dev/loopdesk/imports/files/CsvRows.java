package dev.loopdesk.imports.files;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.springframework.core.io.InputStreamSource;

/** The rows of a CSV file that are not empty. A row that cannot be read has a fault, and is the last. */
final class CsvRows implements AutoCloseable {

    private static final Pattern WRAPPED = Pattern.compile("(?s)=\"(.*)\"|'([=+@-].*)");

    private final BoundedText text;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private long number;
    private boolean isBroken;

    CsvRows(InputStreamSource file, Charset charset, String delimiter) throws IOException {
        text = new BoundedText(file, charset);
        parser = CSVFormat.EXCEL
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(false)
                .get()
                .parse(text);
        records = parser.iterator();
    }

    Stream<CsvFile.Row> stream() {
        return Stream.iterate(next(), Optional::isPresent, row -> next())
                .flatMap(Optional::stream)
                .filter(row -> row.fault() != null || row.filled() > 0);
    }

    boolean endsWithALineBreak() {
        return text.endsWithALineBreak();
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }

    private Optional<CsvFile.Row> next() {
        text.beginRecord();
        number++;
        try {
            return isBroken || !records.hasNext()
                    ? Optional.empty()
                    : Optional.of(new CsvFile.Row(
                            number, records.next().stream().map(CsvRows::clean).toList(), null));
        } catch (UncheckedIOException e) {
            if (!(e.getCause() instanceof CSVException || e.getCause() instanceof BoundedText.TooLong)) {
                throw e;
            }
            isBroken = true;
            return Optional.of(new CsvFile.Row(
                    number,
                    List.of(),
                    "Row %d has a quotation mark that is never closed, or is over 5,000,000 characters long. Nothing is read from there on."
                            .formatted(number)));
        }
    }

    /** Undoes spreadsheet escapes: the apostrophe before text that looks like a formula, and the ="007" that keeps leading zeros. */
    private static String clean(String cell) {
        if (cell.isEmpty()) {
            return cell;
        }
        String text = Text.paragraphs(cell);
        Matcher wrapped = WRAPPED.matcher(text);
        return wrapped.matches() ? requireNonNullElse(wrapped.group(1), wrapped.group(2)) : text;
    }
}

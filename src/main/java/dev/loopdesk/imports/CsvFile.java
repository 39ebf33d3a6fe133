package dev.loopdesk.imports;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;

/** Reads a CSV file as spreadsheets save it, one row at a time. */
final class CsvFile {

    /** {@code number} is the row that a spreadsheet would show it in. */
    record Row(long number, List<String> cells) {

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    private static final int MOST_ROWS = 500_000;
    private static final int MOST_COLUMNS = 300;
    private static final int LONGEST_ROW = 1_000_000;
    private static final int ROWS_ABOVE_HEADER = 30;
    private static final Pattern WRAPPED = Pattern.compile("(?s)=\"(.*)\"|'([=+@-].*)");

    private CsvFile() {}

    /** Reads all of it, so that a broken file is refused before anything is imported. */
    static Layout survey(InputStreamSource file, @Nullable String encoding) throws IOException {
        Charset charset = Encodings.of(file, encoding);
        Layout head = Stream.of(",", ";", "\t", "|")
                .flatMap(delimiter -> headOf(file, charset, delimiter).stream())
                .max(Comparator.comparingLong((Layout found) -> knownAmong(found.headers()))
                        .thenComparingInt(found -> found.headers().size()))
                .orElseThrow(() -> Refused.invalid("file", "The file has no header row."));
        if (head.headers().size() > MOST_COLUMNS) {
            throw Refused.invalid("file", "A file can have at most %d columns.".formatted(MOST_COLUMNS));
        }
        long rows = read(file, head, all -> all.limit(MOST_ROWS + 1).count());
        if (rows == 0 || rows > MOST_ROWS) {
            throw Refused.invalid(
                    "file",
                    rows == 0
                            ? "The file has no rows beneath its header."
                            : "A file can have at most 500,000 rows. Split it.");
        }
        List<List<String>> sample = read(file, head, all -> all.limit(3)
                .map(row -> row.cells().stream()
                        .limit(head.headers().size())
                        .map(cell -> Text.storable(cell, 60))
                        .toList())
                .toList());
        return new Layout(head.encoding(), head.delimiter(), head.headerRow(), head.headers(), sample, (int) rows);
    }

    /** The rows beneath the header, without those that are empty or repeat it. */
    static <T> T read(InputStreamSource file, Layout layout, Function<Stream<Row>, T> use) {
        return parse(
                file,
                Charset.forName(layout.encoding()),
                layout.delimiter(),
                rows -> use.apply(rows.filter(row -> row.number() > layout.headerRow()
                        && !(row.cells()
                                        .get(0)
                                        .equalsIgnoreCase(layout.headers().get(0))
                                && headersIn(row).equals(layout.headers())))));
    }

    /** The header is the row with the most known column names, or else the first row with the most filled cells. */
    private static Optional<Layout> headOf(InputStreamSource file, Charset charset, String delimiter) {
        List<Row> top = new ArrayList<>();
        try {
            parse(file, charset, delimiter, rows -> rows.limit(ROWS_ABOVE_HEADER)
                    .allMatch(top::add));
        } catch (Refused brokenFurtherOn) {
            // If this is the right delimiter, reading the whole file will say so.
        }
        return top.stream()
                .max(Comparator.comparingLong((Row row) -> knownAmong(row.cells()))
                        .thenComparingLong(Row::filled)
                        .thenComparingLong(row -> -row.number()))
                .map(row -> new Layout(charset.name(), delimiter, row.number(), headersIn(row), List.of(), 0));
    }

    /** Each column gets a name of its own. */
    private static List<String> headersIn(Row row) {
        List<String> names = new ArrayList<>();
        for (String cell : row.cells().subList(0, Math.min(row.cells().size(), MOST_COLUMNS + 1))) {
            String name = Text.line(Text.storable(cell, 100));
            names.add(
                    name.isEmpty() || names.contains(name)
                            ? "%s (column %d)".formatted(name, names.size() + 1).strip()
                            : name);
        }
        return names;
    }

    private static long knownAmong(List<String> cells) {
        List<String> names = cells.stream()
                .limit(MOST_COLUMNS)
                .filter(cell -> cell.length() < 100)
                .toList();
        return Stream.of(Field.values())
                .filter(field -> field.among(names).isPresent())
                .count();
    }

    private static <T> T parse(
            InputStreamSource file, Charset charset, String delimiter, Function<Stream<Row>, T> use) {
        CSVFormat format = CSVFormat.EXCEL
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(false)
                .get();
        long[] last = {0};
        try (var text = new Bounded(new BufferedReader(new InputStreamReader(file.getInputStream(), charset)));
                CSVParser parser = format.parse(text)) {
            return use.apply(parser.stream()
                    .map(record -> {
                        text.sinceRow = 0;
                        last[0] = record.getRecordNumber();
                        return new Row(
                                last[0], record.stream().map(CsvFile::clean).toList());
                    })
                    .filter(row -> row.filled() > 0));
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw Refused.invalid(
                        "file",
                        "Row %d has a quotation mark that is never closed, or is over 1,000,000 characters long."
                                .formatted(last[0] + 1));
            }
            throw e;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Undoes spreadsheet escapes: the apostrophe before text that looks like a formula, and the ="007" that keeps
     * leading zeros.
     */
    private static String clean(String cell) {
        String text = Text.paragraphs(cell);
        Matcher wrapped = WRAPPED.matcher(text);
        return wrapped.matches() ? requireNonNullElse(wrapped.group(1), wrapped.group(2)) : text;
    }

    /** Drops a byte-order mark, and keeps one endless row from filling the heap. */
    private static final class Bounded extends FilterReader {

        private long sinceRow;

        Bounded(BufferedReader text) throws IOException {
            super(text);
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            sinceRow += count;
            if (sinceRow > LONGEST_ROW) {
                throw new CSVException("The row is too long");
            }
            return count;
        }
    }
}

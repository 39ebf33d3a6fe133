package dev.loopdesk.imports.files;

import dev.loopdesk.imports.Field;
import dev.loopdesk.imports.Layout;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;

/** Finds out how a CSV file is laid out, and reads it one row at a time. */
public final class CsvFile {

    /** {@code number} is the row that a spreadsheet would show it in. */
    public record Row(
            long number, List<String> cells, @Nullable String fault) {

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    private record Header(String delimiter, Row row) {

        /** One known name may be a value that looks like one, such as the source "Email". */
        int known() {
            int known = Field.among(row.cells()).size();
            return known < 2 ? 0 : known;
        }

        boolean holdsOnlyWords() {
            return row.filled() > 1
                    && row.cells().stream()
                            .noneMatch(cell ->
                                    cell.length() > 300 || VALUE.matcher(cell).matches());
        }
    }

    static final int MOST_COLUMNS = 5000;
    private static final int MOST_ROWS = 500_000;
    private static final int ROWS_ABOVE_HEADER = 30;
    private static final int SAMPLE_ROWS = 3;
    private static final Pattern VALUE = Pattern.compile("\\d[\\d\\s./:,TZ+-]*|[^@\\s]+@[^@\\s]+");

    /** Zammad ends its sheet with this. */
    private static final Pattern ZONE_FOOTER = Pattern.compile("[\\p{L} ]{3,20}: (UTC|[A-Z]\\w+/[\\w/+-]+)");

    private CsvFile() {}

    /** Reads all of it. Without {@code headerRow}, the likeliest row is the header. */
    public static Layout survey(InputStreamSource file, @Nullable String encoding, @Nullable Long headerRow)
            throws IOException {
        Charset charset = Encodings.of(file, encoding);
        Header header = headerOf(file, charset, headerRow);
        List<String> headers = headersIn(header.row());
        try (var all = new CsvRows(file, charset, header.delimiter())) {
            List<List<String>> sample = new ArrayList<>();
            String zone = null;
            Row last = header.row();
            int rows = 0;
            int incomplete = 0;
            for (Row row :
                    (Iterable<Row>) all.stream().filter(beneath(header.row().number(), headers))::iterator) {
                if (zoneIn(row, headers).isPresent()) {
                    zone = zoneIn(row, headers).get();
                    continue;
                }
                require(++rows <= MOST_ROWS, "A file can have at most 500,000 rows. Split it.");
                require(rows > 1 || row.fault() == null, String.valueOf(row.fault()));
                incomplete += row.cells().size() < headers.size() ? 1 : 0;
                last = row;
                if (rows <= SAMPLE_ROWS && row.fault() == null) {
                    sample.add(row.cells().stream()
                            .limit(headers.size())
                            .map(cell -> Text.storable(cell, 60))
                            .toList());
                }
            }
            require(rows > 0, "The file has no rows beneath its header.");
            // People leave a row's last cells out by hand, but programs do not.
            boolean isCut =
                    rows > 1 && incomplete == 1 && last.cells().size() < headers.size() && !all.endsWithALineBreak();
            return new Layout(
                    charset.name(),
                    header.delimiter(),
                    header.row().number(),
                    headers,
                    sample,
                    rows,
                    zone,
                    isCut || last.fault() != null ? Long.valueOf(last.number()) : null);
        }
    }

    /** The rows beneath the header and {@code afterRow}, without those that are empty or repeat the header. */
    public static <T> T read(InputStreamSource file, Layout layout, long afterRow, Function<Stream<Row>, T> use) {
        try (var rows = new CsvRows(file, Charset.forName(layout.encoding()), layout.delimiter())) {
            return use.apply(rows.stream()
                    .filter(beneath(Math.max(afterRow, layout.headerRow()), layout.headers()))
                    .filter(row -> zoneIn(row, layout.headers()).isEmpty())
                    .map(row -> row.fault() == null && Objects.equals(layout.cutRow(), row.number())
                            ? new Row(row.number(), List.of(), "The file breaks off in this row.")
                            : row));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static int knownHeadersIn(InputStreamSource sheet) throws IOException {
        return headerOf(sheet, StandardCharsets.UTF_8, null).known();
    }

    private static Predicate<Row> beneath(long number, List<String> headers) {
        return row -> row.number() > number
                && !(row.cells().size() == headers.size()
                        && row.cells().get(0).equalsIgnoreCase(headers.get(0))
                        && headersIn(row).equals(headers));
    }

    private static Optional<String> zoneIn(Row row, List<String> headers) {
        return row.cells().stream()
                .findFirst()
                .filter(cell -> cell.length() < 60 && headers.get(0).equals("#"))
                .map(ZONE_FOOTER::matcher)
                .filter(Matcher::matches)
                .map(footer -> footer.group(1))
                .filter(ZoneId.getAvailableZoneIds()::contains);
    }

    private static Header headerOf(InputStreamSource file, Charset charset, @Nullable Long wanted) throws IOException {
        List<Header> candidates = new ArrayList<>();
        for (String delimiter : List.of(",", ";", "\t", "|")) {
            try (var rows = new CsvRows(file, charset, delimiter)) {
                (wanted == null
                                ? rows.stream().limit(ROWS_ABOVE_HEADER)
                                : rows.stream()
                                        .takeWhile(row -> row.number() <= wanted)
                                        .filter(row -> row.number() == wanted))
                        .filter(row -> row.fault() == null)
                        .map(row -> new Row(
                                row.number(),
                                List.copyOf(row.cells()
                                        .subList(0, Math.min(row.cells().size(), MOST_COLUMNS + 1))),
                                null))
                        .forEach(row -> candidates.add(new Header(delimiter, row)));
            }
        }
        Header header = candidates.stream()
                .max(Comparator.comparingInt(Header::known)
                        .thenComparing(Header::holdsOnlyWords)
                        .thenComparingLong(found -> found.row().filled())
                        .thenComparingLong(found -> -found.row().number()))
                .orElseThrow(() -> wanted == null
                        ? Refused.invalid("file", "The file has no header row.")
                        : Refused.invalid("header_row", "The file has no such row, or it is empty."));
        require(header.row().cells().size() <= MOST_COLUMNS, "A file can have at most 5,000 columns.");
        return header;
    }

    /** Each column gets a name of its own. */
    private static List<String> headersIn(Row row) {
        Set<String> names = new LinkedHashSet<>();
        for (String cell : row.cells()) {
            String name = Text.line(Text.storable(cell, 100));
            while (name.isEmpty() || !names.add(name)) {
                name = "%s (column %d)".formatted(name, names.size() + 1).strip();
            }
        }
        return List.copyOf(names);
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw Refused.invalid("file", problem);
        }
    }
}

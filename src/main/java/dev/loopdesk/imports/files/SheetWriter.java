package dev.loopdesk.imports.files;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.FileSystemResource;

/** Writes each sheet of a workbook as CSV, with each row under its own number, and picks the one that holds the export. */
final class SheetWriter implements AutoCloseable {

    interface Source {
        void writeTo(SheetWriter sheets) throws IOException;
    }

    record Sheet(String name, Path csv) {}

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);
    private static final int LAST_ROW = 1_048_576;
    private static final int MOST_SHEETS = 100;

    /** One shared text can stand in every cell, so a small workbook can make a huge table. */
    private static final long MOST_CHARACTERS = 500_000_000;

    private final Path folder;
    private final List<Sheet> sheets = new ArrayList<>();
    private CSVPrinter csv = new CSVPrinter(Writer.nullWriter(), CSVFormat.EXCEL);
    private long written;
    private long characters;
    private @Nullable String problem;

    SheetWriter(Path folder) throws IOException {
        this.folder = folder;
    }

    static String textOf(LocalDateTime time) {
        return TIME.format(time.plusNanos(500_000_000));
    }

    void begin(String name) throws IOException {
        if (sheets.size() == MOST_SHEETS) {
            throw Refused.invalid("file", "A workbook can have at most 100 sheets.");
        }
        csv.close();
        var sheet = new Sheet(Text.storable(name, 60), Files.createTempFile(folder, "sheet", ".csv"));
        sheets.add(sheet);
        csv = new CSVPrinter(
                new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(sheet.csv()), StandardCharsets.UTF_8)),
                CSVFormat.EXCEL);
        written = 0;
    }

    void write(long number, List<String> cells) throws IOException {
        if (cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        characters += cells.stream().mapToLong(cell -> cell.length() + 1).sum();
        if (number > LAST_ROW || characters > MOST_CHARACTERS) {
            throw Refused.invalid("file", "This sheet is too large. Split it.");
        }
        while (++written < number) {
            csv.println();
        }
        csv.printRecord(cells);
    }

    void breakOff() {
        problem = "The workbook breaks off after row %d. Upload the whole file again: nothing is added twice."
                .formatted(written);
    }

    /** The sheets that are not empty, those with the most known headers first. */
    List<Sheet> likeliestFirst() throws IOException {
        csv.close();
        Map<Sheet, Integer> known = new LinkedHashMap<>();
        for (Sheet sheet : sheets) {
            if (Files.size(sheet.csv()) > 0) {
                known.put(sheet, CsvFile.knownHeadersIn(new FileSystemResource(sheet.csv())));
            }
        }
        if (known.isEmpty()) {
            throw Refused.invalid("file", "This is no workbook that can be read. It may be empty, or have a password.");
        }
        return known.keySet().stream()
                .sorted(Comparator.comparing((Sheet sheet) -> -known.getOrDefault(sheet, 0))
                        .thenComparing(sheet -> -sheet.csv().toFile().length()))
                .toList();
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}

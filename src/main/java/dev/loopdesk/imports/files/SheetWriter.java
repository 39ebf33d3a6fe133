package dev.loopdesk.imports.files;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes the first sheet of a workbook that has any rows as CSV, with each row under its own number. */
final class SheetWriter implements AutoCloseable {

    interface Source {
        void writeTo(SheetWriter sheet) throws IOException;
    }

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);
    private static final int LAST_ROW = 1_048_576;

    /** One shared text can stand in every cell, so a small workbook can make a huge table. */
    private static final long MOST_CHARACTERS = 500_000_000;

    private final CSVPrinter csv;
    private final List<String> notes = new ArrayList<>();
    private long written;
    private long characters;
    private @Nullable String problem;

    SheetWriter(Path file) throws IOException {
        csv = CSVFormat.EXCEL.print(file, StandardCharsets.UTF_8);
    }

    static String textOf(LocalDateTime time) {
        return TIME.format(time.plusNanos(500_000_000));
    }

    /** Returns false if an earlier sheet has been taken. */
    boolean takes(String name) {
        if (written > 0) {
            notes.add("The sheet '%s' is left out. Save it as a file of its own.".formatted(Text.storable(name, 60)));
        }
        return written == 0;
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
        if (written == 0) {
            throw unreadable();
        }
        problem = "The workbook breaks off after row %d. Upload the whole file again: nothing is added twice."
                .formatted(written);
    }

    static Refused unreadable() {
        return Refused.invalid(
                "file", "This is no workbook that can be read, or it has a password. Save the sheet as CSV.");
    }

    List<String> notes() {
        return notes;
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}

package dev.loopdesk.imports.files;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Refused;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads Excel's two formats. A cell that is formatted as a date becomes one, and a formula its last result. */
final class ExcelWorkbooks {

    /** Both libraries hold this much in memory: all of an old workbook, and the shared texts of a new one. */
    private static final long LARGEST_XLS = 20L * 1024 * 1024;

    private static final long LARGEST_TEXTS = 80L * 1024 * 1024;

    private static final Pattern FROM_1904 = Pattern.compile("date1904=[\"'](1|true)");

    private ExcelWorkbooks() {}

    static void readXlsx(Path file, Map<String, Path> parts, SheetWriter out) throws IOException {
        parts.forEach((name, part) -> requireSmall(
                name.matches("xl/worksheets/[^/]*") ? 0 : part.toFile().length(), LARGEST_TEXTS));
        // The library takes only "true" for this flag, and most programs write "1".
        Path settings = parts.get("xl/workbook.xml");
        boolean from1904 = settings != null
                && FROM_1904
                        .matcher(Files.readString(settings, StandardCharsets.ISO_8859_1))
                        .find();
        try (InputStream packed = Files.newInputStream(file);
                var workbook = new ReadableWorkbook(packed, new ReadingOptions(true, true))) {
            for (Sheet sheet : workbook.getSheets().toList()) {
                out.begin(sheet.getName());
                try (Stream<Row> rows = sheet.openStream()) {
                    for (Row row : (Iterable<Row>) rows::iterator) {
                        out.write(
                                row.getRowNum(),
                                row.stream().map(cell -> textOf(cell, from1904)).toList());
                    }
                }
            }
        } catch (Refused e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            out.breakOff();
        }
    }

    static void readXls(Path file, SheetWriter out) throws IOException {
        requireSmall(Files.size(file), LARGEST_XLS);
        try (InputStream content = Files.newInputStream(file);
                var workbook = new HSSFWorkbook(content)) {
            for (var sheet : workbook) {
                out.begin(sheet.getSheetName());
                for (var row : sheet) {
                    out.write(
                            row.getRowNum() + 1L,
                            IntStream.range(0, row.getLastCellNum())
                                    .mapToObj(at -> textOf(
                                            row.getCell(at),
                                            workbook.getInternalWorkbook().isUsing1904DateWindowing()))
                                    .toList());
                }
            }
        } catch (Refused e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            out.breakOff();
        }
    }

    private static String textOf(@Nullable Cell cell, boolean from1904) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            boolean isDate =
                    DateUtil.isADateFormat(requireNonNullElse(cell.getDataFormatId(), 0), cell.getDataFormatString());
            return textOf(number.doubleValue(), isDate, from1904);
        }
        return Objects.toString(cell.getValue(), "");
    }

    private static String textOf(org.apache.poi.ss.usermodel.@Nullable Cell cell, boolean from1904) {
        if (cell == null) {
            return "";
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC -> textOf(cell.getNumericCellValue(), DateUtil.isCellDateFormatted(cell), from1904);
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            default -> "";
        };
    }

    /** Less than a day is a time or a duration, and zero is how a spreadsheet writes no date. */
    private static String textOf(double number, boolean isDate, boolean from1904) {
        if (!isDate || number <= 0 || number >= 200_000) {
            return NumberToTextConverter.toText(number);
        }
        String time = SheetWriter.textOf(DateUtil.getLocalDateTime(number, from1904));
        return number < 1 ? time.substring(time.indexOf(' ') + 1) : time;
    }

    private static void requireSmall(long size, long largest) {
        if (size > largest) {
            throw Refused.invalid(
                    "file", "A workbook can hold 80 MB of text, or 20 MB in all as an .xls. Save the sheet as CSV.");
        }
    }
}

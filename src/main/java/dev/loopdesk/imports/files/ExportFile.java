package dev.loopdesk.imports.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;
import org.springframework.util.FileSystemUtils;

/** An upload, unpacked into a temporary folder: one table as CSV, or JSON documents. Its kind is found from its content. */
public final class ExportFile implements AutoCloseable {

    private static final String NOT_READ =
            "Upload a CSV file, a workbook or Zendesk's JSON export, or connect to the running desk.";

    private final Path folder;
    private final List<Path> documents = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private @Nullable Path table;
    private boolean converted;
    private @Nullable String problem;

    private ExportFile(Path folder) {
        this.folder = folder;
    }

    public static ExportFile unpack(InputStreamSource upload) throws IOException {
        var export = new ExportFile(Files.createTempDirectory("loopdesk-import"));
        try (InputStream content = upload.getInputStream()) {
            Path file = export.folder.resolve("upload");
            Files.copy(content, file);
            export.take(file, true);
            if (export.table == null && export.documents.isEmpty()) {
                throw refused(requireNonNullElse(export.problem, "The archive holds no export. " + NOT_READ));
            }
            return export;
        } catch (IOException | RuntimeException e) {
            export.close();
            throw e;
        }
    }

    public Optional<Path> table() {
        return Optional.ofNullable(table);
    }

    public List<Path> documents() {
        return documents;
    }

    /** Whether the table was a workbook, and so is in UTF-8 now. */
    public boolean isConverted() {
        return converted;
    }

    /** What was left out. */
    public List<String> notes() {
        return notes;
    }

    /** Why not all of it could be unpacked. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void close() throws IOException {
        FileSystemUtils.deleteRecursively(folder);
    }

    private void take(Path file, boolean mayBeAnArchive) throws IOException {
        String mark = markOf(file);
        if (mark.matches("504b0304|1f8b.*")) {
            takePacked(file, new Archive(file, mark.startsWith("50"), folder), mayBeAnArchive);
        } else if (mark.equals("d0cf11e0")) {
            convert(sheet -> ExcelWorkbooks.readXls(file, sheet));
        } else if (mark.matches("25504446|52617221|377abcaf|89504e47|ffd8ff..")) {
            throw refused("This is a PDF, a picture, or an archive other than a zip. " + NOT_READ);
        } else {
            takeText(file);
        }
    }

    private void takeText(Path file) throws IOException {
        String start = startOf(file);
        if (start.matches("(?s)\\s*(\\[\\s*)?\\{\\s*\".*")) {
            documents.add(file);
        } else if (!start.matches("(?si)\\s*<(\\?xml|!doctype|html|(\\w+:)?workbook).*")) {
            table = file;
        } else if (start.contains("office:spreadsheet") || start.contains("opendocument")) {
            convert(sheet -> XmlWorkbook.read(file, sheet));
        } else {
            throw refused("This is XML or a web page, but no workbook. " + NOT_READ);
        }
    }

    private void takePacked(Path file, Archive archive, boolean mayBeAnArchive) throws IOException {
        Map<String, Path> files = archive.files();
        Path openDocument = files.get("content.xml");
        if (files.containsKey("[Content_Types].xml")
                || files.keySet().stream().anyMatch(name -> name.startsWith("xl/"))) {
            archive.problem().ifPresent(cause -> {
                throw refused(cause + " Save the workbook again, or as CSV.");
            });
            convert(sheet -> ExcelWorkbooks.readXlsx(file, files, sheet));
        } else if (openDocument != null) {
            convert(sheet -> XmlWorkbook.read(openDocument, sheet));
        } else if (mayBeAnArchive) {
            takeEach(files);
        } else {
            throw refused("An archive within an archive is not opened.");
        }
        archive.problem()
                .ifPresent(
                        cause -> problem = cause
                                + " What came before that is kept. Upload the rest, or the whole file again: nothing is added twice.");
    }

    /** JSON documents belong together. Otherwise the largest table counts. */
    private void takeEach(Map<String, Path> files) throws IOException {
        List<String> others = new ArrayList<>();
        for (var entry : files.entrySet()) {
            if (startOf(entry.getValue()).matches("(?s)\\s*(\\[\\s*)?\\{\\s*\".*")) {
                documents.add(entry.getValue());
            } else {
                others.add(entry.getKey());
            }
        }
        others.sort(Comparator.comparingLong(
                name -> -requireNonNull(files.get(name)).toFile().length()));
        if (documents.isEmpty() && !others.isEmpty()) {
            take(requireNonNull(files.get(others.remove(0))), false);
        }
        others.forEach(
                name -> notes.add("The file %s in the archive is left out.".formatted(Text.storable(name, 100))));
    }

    private void convert(SheetWriter.Source workbook) throws IOException {
        try (var writer = new SheetWriter(folder)) {
            workbook.writeTo(writer);
            List<SheetWriter.Sheet> sheets = writer.likeliestFirst();
            table = sheets.get(0).csv();
            writer.problem().ifPresent(cause -> problem = cause);
            if (sheets.size() > 1) {
                notes.add("Only the sheet '%s' is read. To import another, save it as a file of its own: %s."
                        .formatted(
                                sheets.get(0).name(),
                                sheets.stream()
                                        .skip(1)
                                        .map(SheetWriter.Sheet::name)
                                        .collect(Collectors.joining(", "))));
            }
        }
        converted = true;
    }

    private static String markOf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return HexFormat.of().formatHex(in.readNBytes(4));
        }
    }

    /** Only its ASCII, whichever way it is encoded. */
    private static String startOf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(4000), StandardCharsets.ISO_8859_1).replaceAll("[^\\t-~]", "");
        }
    }

    private static Refused refused(String cause) {
        return Refused.invalid("file", cause);
    }
}

package dev.loopdesk.imports.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** The files of a zip or gzip, unpacked into a folder. One that breaks off or grows too large keeps what came before. */
final class Archive {

    private static final long MEGABYTE = 1024 * 1024;
    private static final int MOST_ENTRIES = 1000;

    private final Map<String, Path> files = new TreeMap<>();
    private final Path folder;
    private long room;
    private @Nullable String problem;

    Archive(Path packed, boolean isZip, Path folder) throws IOException {
        this.folder = folder;
        this.room = Math.min(1024 * MEGABYTE, Math.max(100 * MEGABYTE, 300 * Files.size(packed)));
        try (InputStream in = new BufferedInputStream(Files.newInputStream(packed))) {
            if (isZip) {
                unzip(new ZipArchiveInputStream(in, "UTF-8", true, true));
            } else {
                keep("file", new GZIPInputStream(in));
            }
        } catch (IOException | IllegalArgumentException e) {
            problem = "The archive breaks off, is damaged or has a password.";
        }
    }

    /** By their names in the archive, which are never used as paths. */
    Map<String, Path> files() {
        return files;
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void unzip(ZipArchiveInputStream zip) throws IOException {
        int entries = 0;
        for (ZipArchiveEntry entry = zip.getNextEntry();
                entry != null;
                entry = problem == null ? zip.getNextEntry() : null) {
            if (++entries > MOST_ENTRIES) {
                problem = "An archive can have at most 1,000 files.";
            } else {
                keep(
                        entry.isDirectory() || entry.getName().matches("(.*/)?(__MACOSX/.*|\\.[^/]*|Thumbs.db)")
                                ? ""
                                : entry.getName(),
                        zip);
            }
        }
    }

    /** What has no name is read past, and still counts towards the limit. */
    private void keep(String name, InputStream content) throws IOException {
        Path file = Files.createTempFile(folder, "entry", "");
        if (!name.isEmpty()) {
            files.put(name, file);
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] buffer = new byte[16 * 1024];
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                room -= count;
                if (room < 0) {
                    problem =
                            "The archive expands to more than its limit, which is 300 times its size, at least 100 MB and at most 1 GB.";
                    return;
                }
                out.write(buffer, 0, count);
            }
        }
    }
}

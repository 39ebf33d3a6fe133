package dev.loopdesk.platform.files;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.core.io.InputStreamSource;

record Folder(Path root) implements FileStore {

    @Override
    public void put(String key, InputStreamSource content, long size) throws IOException {
        Path file = fileOf(key);
        Files.createDirectories(file.getParent());
        try (InputStream in = content.getInputStream();
                var out = new FileOutputStream(file.toFile())) {
            in.transferTo(out);
            // The file must be on disk before its row is committed.
            out.getFD().sync();
        }
    }

    @Override
    public InputStream open(String key) throws IOException {
        return Files.newInputStream(fileOf(key));
    }

    @Override
    public void delete(String key) throws IOException {
        Files.deleteIfExists(fileOf(key));
    }

    /** Spreads files over subfolders by the key's last two characters, which are random. */
    private Path fileOf(String key) {
        return root.resolve(key.substring(key.length() - 2)).resolve(key);
    }
}

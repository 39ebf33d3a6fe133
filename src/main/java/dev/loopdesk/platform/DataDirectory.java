package dev.loopdesk.platform;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.springframework.stereotype.Component;

/** {@code DATA_DIR}, locked for as long as this process runs. */
@Component
public class DataDirectory implements AutoCloseable {

    private final Path root;
    private final FileChannel lock;

    public DataDirectory(Install install) {
        root = of(install);
        try {
            Files.createDirectories(root);
            lock = FileChannel.open(root.resolve("loopdesk.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new CannotStart(
                        "Another Loopdesk is already running on " + root + ".",
                        "Stop it first, or give this one its own DATA_DIR.");
            }
        } catch (IOException e) {
            throw new CannotStart(
                    "Loopdesk cannot write to " + root + ": " + e, "Set DATA_DIR to a folder it may write to.");
        }
    }

    /** The directory's path, without locking it, for callers that only read. */
    public static Path of(Install install) {
        return Path.of(install.text("DATA_DIR").orElse("data")).toAbsolutePath().normalize();
    }

    public Path resolve(String name) {
        return root.resolve(name);
    }

    /** A random secret, made on first use and readable by the owner alone. */
    public String secret(String name) throws IOException {
        Path file = root.resolve("secrets").resolve(name);
        if (!Files.exists(file)) {
            // A temporary file is private from the start, and moving it leaves no half-written secret after a crash.
            Path draft = Files.createTempFile(Files.createDirectories(root.resolve("secrets")), name, ".tmp");
            Files.writeString(draft, Tokens.random(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        }
        return Files.readString(file).strip();
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}

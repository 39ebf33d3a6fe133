package dev.loopdesk.operations;

import dev.loopdesk.platform.CannotStart;
import dev.loopdesk.platform.DataDirectory;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.database.DirectDatabase;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.zip.ZipException;
import org.flywaydb.core.api.FlywayException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What the jar does instead of serving, when it is given a command. It reads the same variables. */
public record Commands(Install install, PrintStream out) {

    private static final String USAGE = "Usage: java -jar loopdesk.jar [backup FILE | restore FILE | check]";

    /** Returns the exit code. */
    public int run(List<String> words) {
        try {
            String shape = words.get(0) + " FILE".repeat(words.size() - 1);
            return switch (shape) {
                case "backup FILE" -> backUp(Path.of(words.get(1)));
                case "restore FILE" -> restore(Path.of(words.get(1)));
                case "check" -> check();
                default -> say(2, USAGE);
            };
        } catch (CannotStart e) {
            return say(1, e.getMessage() + " " + e.mend());
        } catch (ZipException e) {
            return say(1, "This is no whole backup: " + e.getMessage());
        } catch (IOException | SQLException | DataAccessException | FlywayException e) {
            return say(1, "It failed: " + NestedExceptionUtils.getMostSpecificCause(e));
        }
    }

    private int backUp(Path file) throws IOException, SQLException {
        if (Files.exists(file)) {
            return say(1, file + " exists already. Name a new file.");
        }
        try (DirectDatabase database = existing()) {
            Backup.write(database.source(), DataDirectory.of(install), file);
        }
        return say(
                0,
                "Wrote " + file + ". "
                        + (install.text("ENCRYPTION_KEY").isPresent()
                                ? "Restoring it also needs your ENCRYPTION_KEY."
                                : "It holds the encryption key, so keep it safe.")
                        + (install.text("S3_BUCKET").isPresent() ? " The bucket is not in it." : ""));
    }

    private int restore(Path file) throws IOException, SQLException {
        if (!Files.isRegularFile(file)) {
            return say(1, "There is no file " + file + ".");
        }
        try (var database = DirectDatabase.open(install)) {
            Restore.read(file, database.source(), DataDirectory.of(install));
        }
        return say(0, "Restored. Start Loopdesk with the same variables.");
    }

    private int check() throws IOException, SQLException {
        try (DirectDatabase database = existing()) {
            List<String> faults = ConsistencyCheck.faultsIn(JdbcClient.create(database.source()));
            return faults.isEmpty() ? say(0, "Nothing is wrong.") : say(1, String.join(System.lineSeparator(), faults));
        }
    }

    private DirectDatabase existing() throws IOException, SQLException {
        if (install.text("DATABASE_URL").isEmpty()
                && !Files.exists(DataDirectory.of(install).resolve("postgres"))) {
            throw new CannotStart(
                    "There is no database in " + DataDirectory.of(install) + ".",
                    "Set DATA_DIR or DATABASE_URL as for the server.");
        }
        return DirectDatabase.open(install);
    }

    private int say(int exitCode, String text) {
        out.println(text);
        return exitCode;
    }
}

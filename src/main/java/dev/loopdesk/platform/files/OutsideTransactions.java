package dev.loopdesk.platform.files;

import dev.loopdesk.platform.Transactions;
import java.io.IOException;
import java.io.InputStream;
import org.springframework.core.io.InputStreamSource;

/**
 * Checks that no transaction is open. It wraps the local folder too, so tests find code that would wait for S3 in one.
 */
record OutsideTransactions(FileStore files) implements FileStore {

    @Override
    public void put(String key, InputStreamSource content, long size) throws IOException {
        Transactions.expectNone("Storing a file");
        files.put(key, content, size);
    }

    @Override
    public InputStream open(String key) throws IOException {
        Transactions.expectNone("Reading a file");
        return files.open(key);
    }

    @Override
    public void delete(String key) throws IOException {
        Transactions.expectNone("Deleting a file");
        files.delete(key);
    }
}

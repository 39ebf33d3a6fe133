package dev.loopdesk.ticket;

import java.io.IOException;
import java.io.InputStream;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.InputStreamSource;

/** A file that came with a mail. */
public record MailAttachment(String name, ByteArrayResource content) implements InputStreamSource {

    @Override
    public InputStream getInputStream() throws IOException {
        return content.getInputStream();
    }
}

package dev.loopdesk.imports.files;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import org.springframework.core.io.InputStreamSource;

/** Drops a byte-order mark, and keeps one endless row or record from filling the heap. */
final class BoundedText extends FilterReader {

    static final class TooLong extends IOException {
        TooLong() {
            super("The record is too long");
        }
    }

    private static final int LONGEST_RECORD = 5_000_000;

    private long sinceRecord;
    private char last;

    BoundedText(InputStreamSource file, Charset charset) throws IOException {
        super(new BufferedReader(new InputStreamReader(file.getInputStream(), charset)));
        in.mark(1);
        if (in.read() != '\uFEFF') {
            in.reset();
        }
    }

    void beginRecord() {
        sinceRecord = 0;
    }

    /** It holds once all has been read. */
    boolean endsWithALineBreak() {
        return last == '\n' || last == '\r';
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        if (count > 0) {
            sinceRecord += count;
            last = buffer[offset + count - 1];
        }
        if (sinceRecord > LONGEST_RECORD) {
            throw new TooLong();
        }
        return count;
    }
}

package dev.loopdesk.imports.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.loopdesk.platform.Charsets;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;
import org.springframework.util.StringUtils;

/** Finds out what a text file of any size is encoded in. */
final class Encodings {

    private static final int SAMPLE = 64 * 1024;

    private Encodings() {}

    static Charset of(InputStreamSource file, @Nullable String given) throws IOException {
        byte[] start;
        try (InputStream in = file.getInputStream()) {
            start = in.readNBytes(512);
        }
        String mark = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));

        if (mark.matches("fffe0000|0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (mark.matches("fffe.*|feff.*")) {
            return StandardCharsets.UTF_16;
        }
        long[] zeros = new long[2];
        IntStream.range(0, start.length).filter(at -> start[at] == 0).forEach(at -> zeros[at % 2]++);
        if ((zeros[0] + zeros[1]) * 8 > start.length) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StringUtils.hasText(given) ? named(given) : isUtf8(file) ? UTF_8 : guess(linesBeyondAscii(file));
    }

    /** A stray byte does not make UTF-8 something else. */
    private static Charset guess(byte[] sample) {
        String text = new String(sample, UTF_8);
        long broken = text.chars().filter(letter -> letter == '\uFFFD').count();
        if (broken * 4 <= text.chars().filter(letter -> letter > 127).count()) {
            return UTF_8;
        }
        Charset detected = Charsets.of(sample, null);
        return detected.name().equals("windows-1252") || isMostlyWithinLatinWords(sample)
                ? LatinCodePages.of(sample)
                : detected;
    }

    /** In other scripts, one byte beyond ASCII nearly always has another beside it. */
    private static boolean isMostlyWithinLatinWords(byte[] sample) {
        long high =
                IntStream.range(0, sample.length).filter(at -> sample[at] < 0).count();
        long alone = IntStream.range(1, sample.length - 1)
                .filter(at -> sample[at] < 0 && sample[at - 1] >= 0 && sample[at + 1] >= 0)
                .count();
        return alone * 2 > high;
    }

    private static Charset named(String typed) {
        try {
            return Charset.forName(Text.line(typed));
        } catch (IllegalArgumentException e) {
            throw Refused.invalid(
                    "encoding", "Enter an encoding such as windows-1250 or Shift_JIS, or leave it empty.");
        }
    }

    private static boolean isUtf8(InputStreamSource file) throws IOException {
        try (Reader text = new InputStreamReader(file.getInputStream(), UTF_8.newDecoder())) {
            text.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /** Samples the lines that have non-ASCII bytes, since the first may be far into the file. */
    private static byte[] linesBeyondAscii(InputStreamSource file) throws IOException {
        var sample = new ByteArrayOutputStream();
        var line = new ByteArrayOutputStream();
        try (InputStream in = new BufferedInputStream(file.getInputStream())) {
            boolean telling = false;
            for (int next = in.read(); next >= 0 && sample.size() < SAMPLE; next = in.read()) {
                line.write(next);
                telling |= next > 127;
                if (next == '\n' || line.size() > SAMPLE) {
                    sample.write(line.toByteArray(), 0, telling ? line.size() : 0);
                    line.reset();
                    telling = false;
                }
            }
        }
        line.writeTo(sample);
        return sample.toByteArray();
    }
}

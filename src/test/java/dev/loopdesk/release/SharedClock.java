package dev.loopdesk.release;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Primary;

/**
 * A clock that a test moves and a jar in another process reads: its distance from the real time is in a file that both
 * map. {@link Installation} adds this one class to the jar's beans, so it may use no other class of the tests.
 */
@Primary
public final class SharedClock extends Clock {

    private static final VarHandle MILLIS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final ByteBuffer offset;

    public SharedClock(@Value("${SHARED_CLOCK}") String file) throws IOException {
        try (var channel = FileChannel.open(Path.of(file), CREATE, READ, WRITE)) {
            offset = channel.map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES);
        }
    }

    void set(Instant now) {
        MILLIS.setVolatile(offset, 0, now.toEpochMilli() - System.currentTimeMillis());
    }

    void pass(Duration span) {
        set(instant().plus(span));
    }

    @Override
    public Instant instant() {
        return Instant.ofEpochMilli(System.currentTimeMillis() + (long) MILLIS.getVolatile(offset, 0));
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException("Loopdesk keeps time in UTC");
    }
}

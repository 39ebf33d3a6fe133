package dev.loopdesk.inbox;

import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.angus.mail.iap.ByteArray;
import org.eclipse.angus.mail.iap.ProtocolException;
import org.eclipse.angus.mail.iap.Response;
import org.eclipse.angus.mail.imap.IMAPFolder;
import org.eclipse.angus.mail.imap.protocol.BODY;
import org.eclipse.angus.mail.imap.protocol.FetchResponse;
import org.springframework.core.NestedExceptionUtils;

/** Reads one mail from a mailbox. The library's own stream takes a refusal for the end of the mail. */
final class ImapDownload {

    private static final int PIECE = 1024 * 1024;

    private ImapDownload() {}

    /** Writes all of it, or just over {@code most} bytes. It writes nothing if the mail is empty or has been deleted. */
    static void copy(IMAPFolder folder, long uid, int most, OutputStream out) throws IOException {
        try {
            int copied = 0;
            byte[] piece;
            do {
                piece = piece(folder, uid, copied);
                out.write(piece);
                copied += piece.length;
            } while (piece.length == PIECE && copied <= most);
        } catch (MessagingException e) {
            throw new IOException(
                    "The server would not give the mail with the UID %d (%s). Later mail waits until it does, or that one is moved out of the folder."
                            .formatted(
                                    uid,
                                    NestedExceptionUtils.getMostSpecificCause(e).getMessage()));
        }
    }

    private static byte[] piece(IMAPFolder folder, long uid, int offset) throws MessagingException {
        return (byte[]) folder.doCommand(protocol -> {
            Response[] answers =
                    protocol.command("UID FETCH %s (BODY.PEEK[]<%s.%s>)".formatted(uid, offset, PIECE), null);
            protocol.notifyResponseHandlers(answers);
            protocol.handleResult(answers[answers.length - 1]);
            Optional<BODY> body = Stream.of(answers)
                    .filter(FetchResponse.class::isInstance)
                    .flatMap(answer -> Stream.ofNullable(((FetchResponse) answer).getItem(BODY.class)))
                    .findFirst();
            Optional<byte[]> bytes = body.map(BODY::getByteArray).map(ByteArray::getNewBytes);
            // An OK without content is what a deleted mail gives, but also a server that cannot reach its store.
            if (bytes.isEmpty() && (offset > 0 || protocol.fetchSequenceNumbers(uid, uid).length > 0)) {
                throw new ProtocolException("It answered without content");
            }
            return bytes.orElse(new byte[0]);
        });
    }
}

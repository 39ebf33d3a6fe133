package dev.loopdesk.inbox;

/** Why a mail is parked, in words for an admin. */
class UnreadableMail extends RuntimeException {

    UnreadableMail(String reason) {
        super(reason);
    }
}

package dev.loopdesk.notification;

/** As what a recipient gets a delivery. {@link ReaderCheck} holds them to it when it leaves. The names are stored. */
public enum ReaderRole {
    CUSTOMER,
    /** An address in copy. */
    COPY,
    STAFF,
    ADMIN,
    /** The team's chat room. */
    ROOM,
    /** A webhook that an admin or a model has set up. */
    PROGRAM,
    /** A subscriber of a post on the board. */
    FOLLOWER,
    /** Whoever has the address. It gets no text of a ticket. */
    ADDRESSEE
}

package dev.loopdesk.ticket;

/** Published when a ticket in work is resolved, rejected or closed, with the ticket locked. */
public record TicketFinished(Ticket ticket, Cause cause) {}
